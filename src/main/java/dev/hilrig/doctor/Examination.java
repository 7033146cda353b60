package dev.hilrig.doctor;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.signal.ReportedVibration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Runs every health check on one bridge. */
final class Examination {
    /** The navigator's findings on these topics are left out, since the checks already report them. */
    private static final Set<FindingTopic> ALREADY_REPORTED =
            EnumSet.of(FindingTopic.IMU_RATE, FindingTopic.IMU_GAPS, FindingTopic.CLIPPING, FindingTopic.COMPASS_FIELD);

    private static final Set<FindingTopic> ALWAYS_REPORTED = EnumSet.of(FindingTopic.GPS_DELAY, FindingTopic.VIBRATION);

    final ParameterCheck parameters;
    final ClockCheck clock;
    final OdometryCheck odometry;
    final ReportedVibration vibration;
    final RateCheck rates;

    private final Bridge bridge;
    private final List<HealthCheck> measuringChecks = new ArrayList<>();
    private final StaticNoiseCheck staticNoise = new StaticNoiseCheck();
    private boolean estimated;

    Examination(Bridge bridge) {
        this.bridge = bridge;
        parameters = new ParameterCheck(bridge);
        clock = new ClockCheck(bridge);
        odometry = new OdometryCheck(bridge, parameters.fusion());
        vibration = ReportedVibration.watch(bridge);
        rates = new RateCheck(bridge);
        bridge.addObserver(parameters);
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void estimate(long hostUs, Estimate estimate) {
                estimated = true;
            }
        });
    }

    /** Starts the checks that measure. On a live link, call it after the streams have been requested. */
    void startMeasuring(boolean hostStamps) {
        clock.hostStamps = hostStamps;
        rates.hostStamps = hostStamps;
        measuringChecks.addAll(List.of(
                new TrafficCheck(bridge),
                rates,
                clock,
                staticNoise,
                new ClippingCheck(vibration),
                new GpsAndFieldCheck(bridge, staticNoise)));
        measuringChecks.forEach(bridge::addObserver);
        odometry.start();
    }

    void report(Diagnosis diagnosis) {
        parameters.report(diagnosis);
        measuringChecks.forEach(check -> check.report(diagnosis));
        if (!diagnosis.failed() && staticNoise.sawEnough() && !estimated) {
            diagnosis.fail(
                    "filter",
                    "it gave no estimate, and is waiting for "
                            + bridge.navigator().waitingFor(),
                    "Check that the IMU works, and that its message is in the units that MAVLink gives it.");
        }
        for (NavigatorFinding finding : vibration.addedTo(bridge.navigator().findings())) {
            if (!ALREADY_REPORTED.contains(finding.topic())
                    && (finding.warning() || ALWAYS_REPORTED.contains(finding.topic()))) {
                diagnosis.check(!finding.warning(), "filter", finding.text(), "");
            }
        }
        parameters.fusion().report(diagnosis, odometry.heard());
        odometry.report(diagnosis);
    }
}
