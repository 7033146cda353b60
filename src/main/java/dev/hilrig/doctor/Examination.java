package dev.hilrig.doctor;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.Estimate;
import dev.hilrig.nav.Finding;
import dev.hilrig.nav.Finding.Topic;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Every watch on one core. */
final class Examination {
    /** The navigator finds these too, but the watches have told them. */
    private static final Set<Topic> TOLD = EnumSet.of(Topic.IMU_RATE, Topic.IMU_GAPS, Topic.CLIPPING);

    final ParameterCheck setup;
    final ClockCheck clock;

    private final Bridge bridge;
    private final List<HealthCheck> measuring = new ArrayList<>();
    private final StaticNoiseCheck rest = new StaticNoiseCheck();
    private boolean estimated;

    Examination(Bridge bridge) {
        this.bridge = bridge;
        setup = new ParameterCheck(bridge);
        clock = new ClockCheck(bridge);
        bridge.addObserver(setup);
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void estimate(long hostUs, Estimate estimate) {
                estimated = true;
            }
        });
    }

    /** Starts the watches that measure, which on a link wait until the streams have been asked for. */
    void startMeasuring() {
        measuring.addAll(List.of(
                new TrafficCheck(bridge),
                new RateCheck(bridge),
                clock,
                rest,
                new ClippingCheck(),
                new GpsAndFieldCheck(bridge, rest)));
        measuring.forEach(bridge::addObserver);
    }

    void report(Diagnosis diagnosis) {
        setup.report(diagnosis);
        measuring.forEach(watch -> watch.report(diagnosis));
        if (!diagnosis.failed() && rest.sawEnough() && !estimated) {
            diagnosis.fail(
                    "filter",
                    "it gave no estimate, and is waiting for "
                            + bridge.navigator().waitingFor(),
                    "Check that the IMU works, and that its message is in the units that MAVLink gives it.");
        }
        for (Finding finding : bridge.navigator().findings()) {
            if (!TOLD.contains(finding.topic()) && (finding.warning() || finding.topic() == Topic.GPS_DELAY)) {
                diagnosis.check(!finding.warning(), "filter", finding.text(), "");
            }
        }
        setup.fusion().report(diagnosis);
    }
}
