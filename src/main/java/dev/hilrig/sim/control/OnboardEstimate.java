package dev.hilrig.sim.control;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Truth;

/**
 * The state estimate that the simulated quadrotor steers by. By default it equals the truth. On ODOMETRY it takes
 * position, velocity and heading from each message as it arrives, and coasts on perfect inertial sensors in between, so
 * the estimate's errors and its latency both move the real vehicle. The tilt is always the true one, since an autopilot
 * does not take its tilt from ODOMETRY.
 */
public final class OnboardEstimate {
    /** North, east and down from the start. */
    public final Vec3 positionM = new Vec3();

    public final Vec3 velocityMS = new Vec3();
    public final Quat attitude = new Quat();

    private final Truth truth;
    private final Vec3 positionErrorM = new Vec3();
    private final Vec3 velocityErrorMS = new Vec3();
    private final Quat headingError = new Quat();

    /** Where the odometry's frame lies in ours, fixed at the moment of changing over. */
    private final Vec3 originM = new Vec3();

    private boolean wanted;
    private boolean fusing;
    private double lastOdometryS;

    OnboardEstimate(Truth truth) {
        this.truth = truth;
        update(0);
    }

    /** Takes one ODOMETRY, in any north-east-down frame. */
    public void acceptOdometry(Vec3 odometryPositionM, Vec3 odometryVelocityMS, Quat odometryAttitude) {
        if (!wanted) {
            return;
        }
        if (!fusing) {
            fusing = true;
            originM.set(truth.localM).subtract(odometryPositionM);
        }
        lastOdometryS = truth.timeS;
        positionErrorM.set(odometryPositionM).add(originM).subtract(truth.localM);
        // Both autopilots fuse a pose that comes without a velocity.
        velocityErrorMS
                .set(odometryVelocityMS.isFinite() ? odometryVelocityMS : truth.velocityMS)
                .subtract(truth.velocityMS);
        headingError.setProduct(
                odometryAttitude, headingError.set(truth.attitude).conjugate());
        if (headingError.w == 0 && headingError.z == 0) {
            headingError.w = 1;
        }
        headingError.set(headingError.w, 0, 0, headingError.z).normalize();
    }

    public boolean wantsOdometry() {
        return wanted;
    }

    public boolean onOdometry() {
        return fusing;
    }

    /** Switches to ODOMETRY when the next message comes, or back to the truth at once. */
    public void useOdometry(boolean on) {
        if (on && !wanted) {
            lastOdometryS = truth.timeS;
        }
        wanted = on;
        if (!on) {
            fusing = false;
            positionErrorM.fill(0);
            velocityErrorMS.fill(0);
            headingError.set(1, 0, 0, 0);
        }
    }

    /** The time without ODOMETRY since it was selected or last received; 0 while it is not selected. */
    public double silenceS() {
        return wanted ? truth.timeS - lastOdometryS : 0;
    }

    void update(double dtS) {
        positionM.set(truth.localM).add(positionErrorM.addScaled(velocityErrorMS, dtS));
        velocityMS.set(truth.velocityMS).add(velocityErrorMS);
        attitude.setProduct(headingError, truth.attitude);
    }
}
