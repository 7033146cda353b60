package dev.hilrig.nav.aid.gnss;

import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.DelayedAid;
import dev.hilrig.nav.fusion.NuisanceState;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;

/**
 * Tightly coupled GNSS: fuses each satellite's pseudorange and range rate, once a fix has given a place to start from.
 * Vectors in this class are in the Earth-centred, Earth-fixed frame.
 */
final class PseudorangeAid extends DelayedAid<RawGnssSample> {
    /** The fixes take over when no pseudorange has been fused for this long. */
    private static final double TIMEOUT_S = 1.5;

    private static final int CAPACITY = 32;
    private static final double MAX_RANGE_M = 1e9;

    private final ReceiverDelay receiverDelay;
    private final NuisanceState delay;
    private final GpsErrorModel fixErrors;
    private final Geodetic origin = new Geodetic();
    private final Quat toEcef = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 originM = new Vec3();
    private final Vec3 lineOfSight = new Vec3();
    private double lastFusedS = Double.NEGATIVE_INFINITY;

    PseudorangeAid(AidPorts ports, ReceiverDelay receiverDelay, GpsErrorModel fixErrors) {
        super(ports, CAPACITY, RawGnssSample::new);
        this.receiverDelay = receiverDelay;
        this.fixErrors = fixErrors;
        delay = receiverDelay.state();
    }

    void offer(double stampS, RawGnssSample epoch) {
        if (admit(stampS)) {
            enqueue(stampS).set(epoch);
        }
    }

    /** Whether pseudoranges are being fused. The fixes are computed from them, so they must not be fused as well. */
    boolean isActive() {
        return horizon.timeS() - lastFusedS < TIMEOUT_S;
    }

    double lastFusedS() {
        return lastFusedS;
    }

    @Override
    protected double delayS() {
        return delay.value();
    }

    @Override
    protected void discard(double takenS, Outcome outcome) {
        update.discard(Aid.PSEUDORANGE, takenS, outcome);
        update.discard(Aid.RANGE_RATE, takenS, outcome);
    }

    @Override
    protected void fuse(RawGnssSample epoch, double ageS) {
        if (!view.hasPosition()) {
            discard(horizon.timeS() - ageS, Outcome.UNUSED);
            return;
        }
        if (!view.carriesNuisances()) {
            // A plug-in gets the delay's uncertainty as noise, so the ranges must reduce it while no fixes are fused.
            limitDelay(delay, ReceiverDelay.MIN_S);
            delay.setConsidered(!receiverDelay.isObservable());
        }
        view.origin(origin);
        Wgs84.nedToEcef(origin, toEcef);
        Wgs84.toEcef(origin, originM);
        toEcef.rotate(view.velocityMS(velocityMS), velocityMS);
        double significance = receiverDelay.significantAcceleration(true, accelerationMS2);
        toEcef.rotate(accelerationMS2, accelerationMS2);
        // Each update corrects the delay, which changes the age of the measurements that follow it.
        double firstDelayS = delayS();
        for (int i = 0; i < epoch.count; i++) {
            SatelliteRange range = epoch.satellites[i];
            if (isAbsurd(range)) {
                discard(horizon.timeS() - ageS, Outcome.ABSURD);
                continue;
            }
            lineOfSight.set(range.positionEcefM).subtract(originM);
            lineOfSight.scale(1 / lineOfSight.norm());
            begin(
                    Measurement.Kind.PSEUDORANGE,
                    range,
                    ageS + delayS() - firstDelayS,
                    range.pseudorangeM,
                    range.pseudorangeSigmaM);
            delay.couple(0, lineOfSight.dot(velocityMS));
            if (update.offer(Aid.PSEUDORANGE, ageS) == Outcome.FUSED) {
                takeOverFromFixes();
            }
            begin(
                    Measurement.Kind.RANGE_RATE,
                    range,
                    ageS + delayS() - firstDelayS,
                    range.rangeRateMS,
                    range.rangeRateSigmaMS);
            delay.couple(0, significance * lineOfSight.dot(accelerationMS2));
            update.offer(Aid.RANGE_RATE, ageS);
        }
    }

    private void takeOverFromFixes() {
        if (!isActive()) {
            // The position still has the fixes' bias, which the covariance omits and the ranges now have to correct.
            double horizontal = fixErrors.horizontal().reportedVariance();
            control.inflate(
                    Part.POSITION, horizontal, horizontal, fixErrors.vertical().reportedVariance());
        }
        lastFusedS = horizon.timeS();
    }

    /** The receiver has moved in {@code ageS}. Moving the satellite by as much leaves the range as it was measured. */
    private void begin(Measurement.Kind kind, SatelliteRange range, double ageS, double value, double sigma) {
        Measurement measurement = update.begin(kind);
        measurement.value.x = value;
        measurement.variance.x = square(sigma);
        measurement.atAntenna = true;
        measurement.constellation = range.constellation.ordinal();
        measurement.satellite = range.id;
        measurement.satellitePositionEcefM.set(range.positionEcefM).addScaled(velocityMS, ageS);
        measurement.satelliteVelocityEcefMS.set(range.velocityEcefMS).addScaled(accelerationMS2, ageS);
    }

    private static boolean isAbsurd(SatelliteRange range) {
        double sum = Math.abs(range.pseudorangeM)
                + Math.abs(range.rangeRateMS)
                + range.positionEcefM.norm()
                + range.velocityEcefMS.norm()
                + range.pseudorangeSigmaM
                + range.rangeRateSigmaMS;
        return !(sum < MAX_RANGE_M && range.pseudorangeSigmaM > 0 && range.rangeRateSigmaMS > 0);
    }
}
