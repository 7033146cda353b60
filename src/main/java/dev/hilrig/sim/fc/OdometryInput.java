package dev.hilrig.sim.fc;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.control.OnboardEstimate;

/**
 * Passes on only the ODOMETRY that the real autopilot would fuse, and silently drops the rest, as that autopilot does.
 */
final class OdometryInput {
    static final int LOCAL_NED = 1;

    private static final int BODY_FRD = 12;
    private static final int LOCAL_FRD = 20;
    private static final int LAST_VISION_ESTIMATOR = 3;
    private static final double NORM_TOLERANCE = 1e-4;

    private final AutopilotFlavour flavour;
    private final Odometry odometry = new Odometry();
    private long heard;
    private long fusable;

    OdometryInput(AutopilotFlavour flavour) {
        this.flavour = flavour;
    }

    /** Returns whether it could be fused. */
    boolean take(Frame frame) {
        odometry.decode(frame);
        heard++;
        boolean labelled = flavour == AutopilotFlavour.PX4
                ? odometry.frameId == LOCAL_NED
                        && (odometry.childFrameId == BODY_FRD || odometry.childFrameId == LOCAL_NED)
                        && odometry.estimatorType <= LAST_VISION_ESTIMATOR
                : odometry.frameId == LOCAL_FRD && odometry.childFrameId == BODY_FRD;
        boolean usable = labelled
                && odometry.quality >= 0
                && odometry.positionM.isFinite()
                && Math.abs(odometry.attitude.norm() - 1) < NORM_TOLERANCE;
        fusable += usable ? 1 : 0;
        return usable;
    }

    /** Gives the estimate the message that {@link #take} last decoded. */
    void applyTo(OnboardEstimate estimate) {
        if (odometry.childFrameId == BODY_FRD) {
            odometry.attitude.rotate(odometry.velocityMS, odometry.velocityMS);
        }
        estimate.acceptOdometry(odometry.positionM, odometry.velocityMS, odometry.attitude);
    }

    long heard() {
        return heard;
    }

    long fusable() {
        return fusable;
    }
}
