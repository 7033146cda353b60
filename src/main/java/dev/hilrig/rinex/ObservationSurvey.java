package dev.hilrig.rinex;

import dev.hilrig.config.InputException;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/** What one observation file holds, from a first pass that finds its flaws before a replay starts. */
final class ObservationSurvey {
    /** Writers round TIME OF LAST OBS, or give the end of the period that the file is meant to cover. */
    private static final double END_SLACK_S = 60;

    final Path file;
    final ObservedEpoch first;
    final Map<String, Long> skipped;
    final Set<String> withoutOrbit = new TreeSet<>();
    final Set<String> unhealthy = new TreeSet<>();
    final List<String> warnings = new ArrayList<>();

    private ObservedEpoch last;
    private long ranges;
    private long rangesWithOrbit;
    private long epochs;
    private long epochsWithoutOrbit;
    private String firstWithoutOrbit = "";

    ObservationSurvey(Path file, Broadcasts broadcasts) {
        this.file = file;
        try (RinexLines lines = RinexLines.open(file)) {
            ObservationReader reader = new ObservationReader(lines);
            ObservedEpoch epoch = reader.next();
            if (epoch == null) {
                throw lines.error("the file has no epochs; it may be cut short");
            }
            first = epoch;
            last = epoch;
            for (; epoch != null; epoch = reader.next()) {
                add(epoch, broadcasts);
            }
            skipped = reader.skipped();
            double intervalS = GpsTime.secondsBetween(first.timeNs(), last.timeNs()) / (double) Math.max(1, epochs - 1);
            if (GpsTime.secondsBetween(last.timeNs(), reader.promisedEndNs())
                    > Math.min(END_SLACK_S, 2 * intervalS + 1)) {
                warnings.add(lines.where() + ": the file seems cut short: it ends at " + GpsTime.text(last.timeNs())
                        + ", and its header says " + GpsTime.text(reader.promisedEndNs()) + ".");
            }
        }
    }

    long endNs() {
        return last.timeNs();
    }

    /** Refuses a file of which nothing can be used, and warns of one that mostly cannot. */
    void checkOrbits(String orbitsGiven) {
        if (ranges == 0) {
            throw new InputException(first.where() + ": the file has no pseudoranges on GPS L1 or Galileo E1");
        } else if (rangesWithOrbit == 0) {
            throw new InputException(first.where() + ": no satellite has an orbit for these epochs, "
                    + GpsTime.span(first.timeNs(), endNs()) + "; " + orbitsGiven);
        } else if (epochsWithoutOrbit > 0) {
            warnings.add(firstWithoutOrbit + ": no satellite has an orbit in this epoch (" + epochsWithoutOrbit
                    + " such in all); " + orbitsGiven + ".");
        } else if (2 * rangesWithOrbit < ranges) {
            warnings.add(first.where() + ": most ranges have no orbit; add the day's broadcast file.");
        }
    }

    private void add(ObservedEpoch epoch, Broadcasts broadcasts) {
        if (epoch.timeNs() < last.timeNs()) {
            throw new InputException(epoch.where() + ": this epoch is earlier than the one before");
        }
        last = epoch;
        epochs++;
        long before = rangesWithOrbit;
        for (Observables observation : epoch.observations()) {
            Ephemeris orbit = broadcasts.orbit(observation.satellite(), epoch.timeNs());
            ranges++;
            rangesWithOrbit += orbit == null ? 0 : 1;
            if (orbit == null || !orbit.isHealthy()) {
                (orbit == null ? withoutOrbit : unhealthy)
                        .add(observation.satellite().toString());
            }
        }
        if (rangesWithOrbit == before && !epoch.observations().isEmpty() && epochsWithoutOrbit++ == 0) {
            firstWithoutOrbit = epoch.where();
        }
    }
}
