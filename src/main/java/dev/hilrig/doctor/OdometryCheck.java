package dev.hilrig.doctor;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.log.LoggedOdometry;
import dev.hilrig.odometry.OdometryFinding;
import dev.hilrig.odometry.OdometryIntake;
import dev.hilrig.odometry.OdometryWatch;

/** Reports what is wrong with a companion's odometry, if there is any. */
final class OdometryCheck {
    private final Bridge bridge;
    private final FusionSetup parameters;
    private final OdometryWatch watch;

    /** An on-board log has no heartbeat, but its records tell who wrote it. */
    private Autopilot logger = Autopilot.GENERIC;

    private double loggedImuLagS;

    OdometryCheck(Bridge bridge, FusionSetup parameters) {
        this.bridge = bridge;
        this.parameters = parameters;
        watch = new OdometryWatch(bridge.vehicle());
    }

    void start() {
        bridge.addObserver(watch);
    }

    boolean heard() {
        return watch.sawOdometry();
    }

    void logged(LoggedOdometry pose) {
        logger = pose.source == LoggedOdometry.PoseRecord.ARDUPILOT ? Autopilot.ARDUPILOT : Autopilot.PX4;
        watch.logged(pose);
    }

    void imuLag(double lagS) {
        loggedImuLagS = lagS;
    }

    void report(Diagnosis diagnosis) {
        Vehicle vehicle = bridge.vehicle();
        OdometryIntake intake = vehicle.known()
                ? new OdometryIntake(
                        vehicle.autopilot(),
                        parameters::value,
                        vehicle.autopilot().imuLagS(),
                        bridge.sensors().bootOffsetUs() / 1e6)
                : new OdometryIntake(logger, parameters::value, loggedImuLagS, 0);
        for (OdometryFinding finding : watch.findings(intake)) {
            Diagnosis.Level level = switch (finding.grade()) {
                case SOUND -> Diagnosis.Level.OK;
                case NOTE -> Diagnosis.Level.NOTE;
                case MISTAKE -> Diagnosis.Level.WARN;
            };
            diagnosis.add(level, finding.aspect().label(), finding.text(), finding.advice());
        }
    }
}
