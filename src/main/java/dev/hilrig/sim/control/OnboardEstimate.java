package dev.hilrig.sim.control;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Truth;

/**
 * Where the quadrotor takes itself to be. On its own that is the truth. On ODOMETRY it takes position, velocity and
 * heading from each message as it arrives, and coasts on perfect inertial sensors in between, so the estimate's errors and
 * its latency both move the real vehicle. Its tilt is always its own, as an autopilot's is.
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
    private double heardS;

    OnboardEstimate(Truth truth) {
        this.truth = truth;
        update(0);
    }

    /** Takes one ODOMETRY, in any north-east-down frame. */
    public void hear(Vec3 heardPositionM, Vec3 heardVelocityMS, Quat heardAttitude) {
        if (!wanted) {
            return;
        }
        if (!fusing) {
            fusing = true;
            originM.set(truth.localM).subtract(heardPositionM);
        }
        heardS = truth.timeS;
        positionErrorM.set(heardPositionM).add(originM).subtract(truth.localM);
        velocityErrorMS.set(heardVelocityMS).subtract(truth.velocityMS);
        headingError.setProduct(heardAttitude, headingError.set(truth.attitude).conjugate());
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

    /** Changes over when the next ODOMETRY comes, or back at once. */
    public void useOdometry(boolean on) {
        if (on && !wanted) {
            heardS = truth.timeS;
        }
        wanted = on;
        if (!on) {
            fusing = false;
            positionErrorM.fill(0);
            velocityErrorMS.fill(0);
            headingError.set(1, 0, 0, 0);
        }
    }

    /** How long the odometry that it wants has been silent. */
    public double silenceS() {
        return wanted ? truth.timeS - heardS : 0;
    }

    void update(double dtS) {
        positionM.set(truth.localM).add(positionErrorM.addScaled(velocityErrorMS, dtS));
        velocityMS.set(truth.velocityMS).add(velocityErrorMS);
        attitude.setProduct(headingError, truth.attitude);
    }
}
