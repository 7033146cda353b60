package dev.hilrig.nav.aid;

import dev.hilrig.math.Quat;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.Fusion;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** A list of aiding sources at work on one filter. It routes samples to them, and calls them in the list's order. */
public final class AidingSuite {
    private final AidPeers peers = new AidPeers();

    // Arrays, because looping over a list can allocate an iterator.
    private final AidingSource[] sources;
    private final AidingSource[][] sourcesBySensor;

    public AidingSuite(
            List<Function<AidPorts, AidingSource>> factories, Tuning tuning, Fusion fusion, Consumer<String> notices) {
        AidPorts ports = new AidPorts(
                tuning,
                fusion.horizon(),
                fusion.view(),
                fusion.update(),
                fusion.control(),
                fusion.monitor(),
                peers,
                notices);
        List<AidingSource> made =
                factories.stream().map(factory -> factory.apply(ports)).toList();
        peers.fillRoles(made);
        sources = made.toArray(AidingSource[]::new);
        sourcesBySensor = routesOf(made);
    }

    public AidPeers peers() {
        return peers;
    }

    public void offer(double stampS, Sample sample) {
        for (AidingSource source : sourcesBySensor[sample.sensor().ordinal()]) {
            source.offer(stampS, sample);
        }
    }

    /** Writes the attitude of the first source that has measured one, and returns whether there is any. */
    public boolean initialAttitude(Quat result) {
        for (AidingSource source : sources) {
            if (source.initialAttitude(result)) {
                return true;
            }
        }
        return false;
    }

    public void fuseDue() {
        for (AidingSource source : sources) {
            source.fuseDue();
        }
    }

    public void addFindings(FindingList findings) {
        for (AidingSource source : sources) {
            source.addFindings(findings);
        }
    }

    private static AidingSource[][] routesOf(List<AidingSource> sources) {
        AidingSource[][] routes = new AidingSource[Sensor.values().length][0];
        for (AidingSource source : sources) {
            for (Sensor sensor : source.sensors()) {
                routes[sensor.ordinal()] = Stream.concat(Stream.of(routes[sensor.ordinal()]), Stream.of(source))
                        .toArray(AidingSource[]::new);
            }
        }
        return routes;
    }
}
