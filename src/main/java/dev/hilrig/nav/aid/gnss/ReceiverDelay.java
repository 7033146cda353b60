package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.shrinkage;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.DelayModel;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;

/**
 * The receiver's delay as a nuisance state, which its fixes and raw measurements share. If the delay is longer than
 * estimated by {@code δτ}, a position is off by {@code −v δτ} and a velocity by {@code −a δτ}. It is therefore
 * observable only while the vehicle accelerates.
 */
final class ReceiverDelay {
    static final double MIN_S = -0.2;

    // The limits of the window over which the acceleration is averaged.
    private static final double MIN_WINDOW_S = 0.1;
    private static final double MAX_WINDOW_S = 0.6;

    private final FusionHorizon horizon;
    private final FusionView view;
    private final NuisanceState state;
    private final Vec3 noise = new Vec3();

    ReceiverDelay(AidPorts ports) {
        Tuning tuning = ports.tuning();
        horizon = ports.horizon();
        view = ports.view();
        state = ports.update().newNuisance(tuning.get(TuningKey.GPS_DELAY), tuning.variance(TuningKey.GPS_DELAY_ERROR));
    }

    NuisanceState state() {
        return state;
    }

    /** The delay is estimated from the acceleration in the world frame, which needs a fast IMU and a true heading. */
    boolean isObservable() {
        return !horizon.isImuSlow() && view.heading() == HeadingReference.TRUE;
    }

    double valueS() {
        return state.value();
    }

    /**
     * No fix comes from the future, so a delay that is clearly negative shows that the IMU lags by at least as much.
     */
    double provenImuLagS() {
        return Math.max(0, -state.value() - Math.sqrt(state.variance()));
    }

    /**
     * Writes the acceleration to use in a velocity's derivative with respect to the delay. It is averaged for as long
     * as the accelerometers' noise needs.
     *
     * @return the factor, from 0 to 1, that shrinks it to the part that neither noise nor a tilt error can explain
     */
    double significantAcceleration(boolean withVertical, Vec3 resultMS2) {
        horizon.newestPoint().accelNoise(noise);
        double wantedS =
                clamp(4 * noise.dot(noise) / square(DelayModel.MIN_ACCELERATION_M_S2), MIN_WINDOW_S, MAX_WINDOW_S);
        double windowS = view.centredAcceleration(wantedS, resultMS2);
        resultMS2.z = withVertical ? resultMS2.z : 0;
        double thresholdSquared = square(DelayModel.MIN_ACCELERATION_M_S2)
                + 3 * noise.dot(noise) / windowS
                + 9 * square(view.gravityMS2()) * view.tiltVariance();
        return shrinkage(resultMS2.dot(resultMS2), thresholdSquared);
    }
}
