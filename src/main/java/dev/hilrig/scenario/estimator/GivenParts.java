package dev.hilrig.scenario.estimator;

import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.signal.AidSignalSet;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.Subject;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** What an estimator has given at any time in a run. A signal that needs something else says nothing about it. */
final class GivenParts {
    private static final String ERRORS = "(error|nees|difference).*";
    private static final String POSITION = "(north|east|horizontal|position)_";
    private static final String HEIGHT = "(down|vertical|position)_";
    private static final String ATTITUDE = "(attitude|tilt|yaw)_";
    private static final String UNCERTAIN = "(.*_)?(sigmas?|nees)";

    /** In the order in which a lack is reported. */
    private enum Need {
        NORTH(
                "gives no attitude by which to turn its LOCAL_FRD to north",
                GivenParts.POSITION + ERRORS + "|velocity_.*"),
        POSITION("gives no horizontal position", GivenParts.POSITION + "(sigma|" + ERRORS + ")"),
        HEIGHT("gives no height", GivenParts.HEIGHT + "(sigma|" + ERRORS + ")|altitude"),
        ATTITUDE("gives no attitude as a unit quaternion", GivenParts.ATTITUDE + ".*|roll|pitch|yaw"),
        VELOCITY(
                "gives no velocity (ODOMETRY carries one beside a position, with a child_frame_id of 12 or of its frame_id)",
                "velocity_.*|speed"),
        POSITION_COVARIANCE(
                "gives no covariance of its position", "(north|east|down|horizontal|position)_" + UNCERTAIN),
        VELOCITY_COVARIANCE("gives no covariance of its velocity", "velocity_" + UNCERTAIN),
        ATTITUDE_COVARIANCE("gives no covariance of its attitude", GivenParts.ATTITUDE + UNCERTAIN),
        ALIGNMENT(
                "could not be aligned, since the reference that \"against\" names gave no position",
                "altitude|(horizontal|vertical)_difference"),
        RESET_COUNTER("gives no reset_counter (ATT_POS_MOCAP and MAVLink 1 have none)", "resets"),
        GYRO_BIAS("reports no gyro bias", "gyro_bias_.*"),
        ACCEL_BIAS("reports no accelerometer bias", "accel_bias_.*"),
        MAG_BIAS("reports no magnetometer bias", "mag_bias_.*"),
        POST_FIT("reports no residuals after its updates", "wrong_way_updates"),
        JAVA_FILTER("is not a filter inside the rig", "contract_breaches|gps_delay");

        private final String lack;
        private final String signals;

        Need(String lack, String signals) {
            this.lack = lack;
            this.signals = signals;
        }
    }

    private final boolean[] met = new boolean[Need.values().length];
    private final Set<Aid> reported = EnumSet.noneOf(Aid.class);
    private final Set<Aid> compared = EnumSet.noneOf(Aid.class);
    private long poses;
    private long restamped;

    void pose(Estimate estimate, boolean onVehiclesClock, boolean countsResets, boolean hasNorth) {
        meet(Need.NORTH, hasNorth);
        poses++;
        restamped += onVehiclesClock ? 0 : 1;
        meet(Need.POSITION, estimate.positionValid);
        meet(Need.HEIGHT, estimate.heightValid);
        meet(Need.ATTITUDE, estimate.attitude.isFinite());
        meet(Need.VELOCITY, estimate.positionValid && estimate.velocityMS.isFinite());
        meet(Need.POSITION_COVARIANCE, !Double.isNaN(estimate.positionCovariance.xx));
        meet(Need.VELOCITY_COVARIANCE, !Double.isNaN(estimate.velocityCovariance.xx));
        meet(Need.ATTITUDE_COVARIANCE, !Double.isNaN(estimate.attitudeCovariance.xx));
        meet(Need.ALIGNMENT, !estimate.relative);
        meet(Need.RESET_COUNTER, countsResets);
        meet(Need.GYRO_BIAS, estimate.gyroBiasRadS.isFinite());
        meet(Need.ACCEL_BIAS, estimate.accelBiasMS2.isFinite());
        meet(Need.MAG_BIAS, estimate.magBiasGauss.isFinite());
    }

    void measurement(AidStatus status) {
        reported.add(status.aid);
        if (status.dimension > 0) {
            compared.add(status.aid);
        }
        meet(Need.POST_FIT, !Double.isNaN(status.postFitRatio));
    }

    long poses() {
        return poses;
    }

    /** Poses whose stamps were not on the vehicle's clock, and that were taken to be as fresh as they came. */
    long restamped() {
        return restamped;
    }

    /** What the estimator lacks for this signal, in words that follow its name. */
    Optional<String> lack(Signal signal) {
        if (restamped > 0 && (signal == Signals.ODOMETRY_AGE || signal == Signals.LATENCY)) {
            return Optional.of("does not stamp its poses with the IMU's time");
        }
        for (Aid aid : Aid.values()) {
            AidSignalSet set = AidSignalSet.of(aid);
            if (List.of(set.fused(), set.rejected()).contains(signal) && !reported.contains(aid)) {
                return Optional.of("does not report what becomes of its " + AidSignalSet.nameOf(aid) + " measurements");
            } else if (List.of(set.innovation(), set.testRatio(), set.nis()).contains(signal)
                    && !compared.contains(aid)) {
                return Optional.of("does not report its " + AidSignalSet.nameOf(aid) + " innovations");
            }
        }
        boolean ofEstimate = signal.subjects().contains(Subject.FILTER) || signal == Signals.ATTITUDE_RATE;
        return Stream.of(Need.values())
                .filter(need ->
                        ofEstimate && !met[need.ordinal()] && signal.key().matches(need.signals))
                .map(need -> need.lack)
                .findFirst();
    }

    private void meet(Need need, boolean now) {
        met[need.ordinal()] |= now;
    }
}
