package dev.hilrig.odometry;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.odometry.OdometryFinding.Aspect;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Diagnoses the poses of the estimator that a scenario tests, to explain its failures. */
public final class EstimatorDiagnosis implements BridgeObserver {
    private static final String VELOCITY = ".*(velocity|speed).*";
    private static final String ATTITUDE = "(attitude|tilt|roll|pitch|yaw|heading).*";

    private final Vehicle vehicle;
    private final OdometryWatch watch;
    private @Nullable List<OdometryFinding> findings;

    public EstimatorDiagnosis(Vehicle vehicle) {
        this.vehicle = vehicle;
        watch = new OdometryWatch(vehicle);
    }

    @Override
    public void estimatorPose(long hostUs, Odometry pose) {
        watch.given("the estimator", hostUs, pose);
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        watch.sample(hostUs, sample);
    }

    /** Takes the run's own references, which are more exact than the bridge's. */
    public void holdAgainst(Reference reference) {
        watch.reference(0, reference);
    }

    @Override
    public void rebooted(long hostUs) {
        watch.rebooted(hostUs);
    }

    /** The mistakes that can bear on a signal of this name, each with its mend. Ask only once the run has ended. */
    public List<String> explain(String signalKey) {
        if (findings == null) {
            // The rig reads the poses itself, so what an autopilot would drop is of no account.
            findings = watch.findings(new OdometryIntake(
                    Autopilot.GENERIC, name -> Double.NaN, vehicle.autopilot().imuLagS(), 0));
        }
        List<OdometryFinding> relevant =
                findings.stream().filter(finding -> bearsOn(finding, signalKey)).toList();
        // An outage or a jump fails an expectation by itself, and no calibration would make that pass.
        boolean broken = relevant.stream()
                .anyMatch(finding -> finding.aspect() == Aspect.TRACKING
                        || (finding.text().startsWith(FrameFindings.JUMPS) && !signalKey.matches(VELOCITY)));
        return relevant.stream()
                .filter(finding -> finding.isMistake() || finding.aspect() == Aspect.TRACKING)
                .filter(finding -> !broken || (finding.aspect() != Aspect.SCALE && finding.aspect() != Aspect.DELAY))
                .map(finding -> finding.aspect().label() + ": " + finding.text() + " ("
                        + finding.advice().replaceFirst("\\.$", "") + ")")
                .toList();
    }

    private static boolean bearsOn(OdometryFinding finding, String signalKey) {
        return switch (finding.aspect()) {
            case COVARIANCE -> signalKey.matches(".*(nees|sigma).*");
            case VELOCITY -> signalKey.matches(VELOCITY);
            case SCALE -> !signalKey.matches(ATTITUDE);
            case TRACKING ->
                finding.text().startsWith("the position")
                        ? !signalKey.matches(ATTITUDE)
                        : !finding.text().startsWith("the velocity") || signalKey.matches(VELOCITY);
            case STAMPS, FRAME, DELAY -> true;
        };
    }
}
