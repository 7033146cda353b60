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
    private static final int SATELLITES_FOR_A_FIX = 4;
    private static final int CAPACITY = 32;
    private static final double MAX_RANGE_M = 1e9;

    /** Fewer could not tell a wrong range from a wrong position. */
    private static final int SATELLITES_TO_DOUBT = 6;

    private static final double DOUBT_EVERY_S = 10;
    private static final double LEAST_SCATTER_M = 4;
    private static final double MOST_SCATTER_M = 100;
    /** An error of height moves all ranges much alike, so it is this many times their scatter. */
    private static final double ERROR_PER_SCATTER = 5;

    private final RangeOrder order = new RangeOrder();
    private final ReceiverDelay receiverDelay;
    private final NuisanceState delay;
    private final GpsErrorModel fixErrors;
    private final Geodetic origin = new Geodetic();
    private final Quat toEcef = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 originM = new Vec3();
    private final Vec3 antennaM = new Vec3();
    private final Vec3 lineOfSight = new Vec3();

    /** The real antenna's position and velocity, less what the filter's model makes of them. */
    private final Vec3 unmodelledM = new Vec3();

    private final Vec3 unmodelledMS = new Vec3();
    private double lastFusedS = Double.NEGATIVE_INFINITY;
    private double lastActiveS = Double.NEGATIVE_INFINITY;
    private double inflatedS = Double.NEGATIVE_INFINITY;
    private double doubtedS = Double.NEGATIVE_INFINITY;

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

    /** Whether the ranges give the position. The fixes are computed from them, so they must not be fused as well. */
    boolean isActive() {
        return horizon.timeS() - lastActiveS < RawGnssSample.SERVES_S;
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
        limitDelay(delay, ReceiverDelay.MIN_S);
        delay.setConsidered(!receiverDelay.isObservable());
        locateAntenna(epoch.geoidHeightM);
        double significance = receiverDelay.significantAcceleration(true, accelerationMS2);
        toEcef.rotate(accelerationMS2, accelerationMS2);
        // Each update corrects the delay, which changes the age of the measurements that follow it.
        double firstDelayS = delayS();
        // The clock's state is for the horizon. A real clock drifts by metres in what the stamp may be off from that.
        double clockAgeS = ageS + delay.prior() - firstDelayS;
        int fused = 0;
        int gatedRates = 0;
        order.arrange(epoch, antennaM, velocityMS);
        doubtPosition(epoch);
        for (int i = 0; i < epoch.count; i++) {
            SatelliteRange range = epoch.satellites[order.at(i)];
            if (isAbsurd(range)) {
                discard(horizon.timeS() - ageS, Outcome.ABSURD);
                continue;
            }
            lineOfSight.set(range.positionEcefM).subtract(originM);
            lineOfSight.scale(1 / lineOfSight.norm());

            // The rate goes first, since the range needs the clock's drift.
            if (!Double.isNaN(range.rangeRateMS)) {
                Measurement rate = begin(Measurement.Kind.RANGE_RATE, epoch, range, ageS + delayS() - firstDelayS);
                rate.value.x = range.rangeRateMS;
                rate.variance.x = square(range.rangeRateSigmaMS);
                delay.couple(0, significance * lineOfSight.dot(accelerationMS2));
                gatedRates += update.offer(Aid.RANGE_RATE, ageS) == Outcome.GATED ? 1 : 0;
            }

            double driftMS = view.receiverDriftMS(range.constellation);
            Measurement measurement = begin(Measurement.Kind.PSEUDORANGE, epoch, range, ageS + delayS() - firstDelayS);
            measurement.value.x = range.pseudorangeM + (Double.isNaN(driftMS) ? 0 : driftMS * clockAgeS);
            measurement.variance.x = square(range.pseudorangeSigmaM);
            delay.couple(0, lineOfSight.dot(velocityMS));
            if (update.offer(Aid.PSEUDORANGE, ageS) == Outcome.FUSED) {
                fused++;
                takeOverFromFixes();
            }
        }
        // A clock can always be set to fit one range, so only a majority shows that the filter has not strayed.
        if (fused >= SATELLITES_FOR_A_FIX && 2 * fused > epoch.count && 2 * gatedRates < epoch.count) {
            lastActiveS = horizon.timeS();
        }
    }

    /**
     * A fix may be tens of metres worse than it claims. The ranges' biases would take that up for good, so the position is
     * let go if the ranges that are about to take over do not fit it. Further off, they are refused and the fixes stay.
     */
    private void doubtPosition(RawGnssSample epoch) {
        if (isActive() || epoch.count < SATELLITES_TO_DOUBT || horizon.timeS() - doubtedS < DOUBT_EVERY_S) {
            return;
        }
        double scatterM = order.scatterM(epoch);
        if (scatterM > LEAST_SCATTER_M && scatterM < MOST_SCATTER_M) {
            control.inflate(Part.POSITION, square(ERROR_PER_SCATTER * scatterM));
            doubtedS = horizon.timeS();
        }
    }

    /** The filter takes sea level for the ellipsoid, and lacks an antenna offset that was told after its start. */
    private void locateAntenna(double geoidHeightM) {
        view.origin(origin);
        Wgs84.nedToEcef(origin, toEcef);
        Wgs84.toEcef(origin, originM);
        toEcef.rotate(view.velocityMS(velocityMS), velocityMS);
        view.lateAntennaOffsetM(unmodelledM);
        unmodelledMS.setCross(view.bodyRateRadS(lineOfSight), unmodelledM);
        toEcef.rotate(view.toWorld(unmodelledMS, unmodelledMS), unmodelledMS);
        view.toWorld(unmodelledM, unmodelledM).z -= geoidHeightM;
        toEcef.rotate(unmodelledM, unmodelledM);
        toEcef.rotate(view.positionM(antennaM), antennaM).add(originM).add(unmodelledM);
    }

    private void takeOverFromFixes() {
        lastFusedS = horizon.timeS();
        if (inflatedS <= lastActiveS && update.secondsSinceFused(Aid.GPS_POSITION) < lastFusedS - lastActiveS) {
            // The position still has the fixes' bias, which the covariance omits and the ranges now have to correct.
            double horizontal = fixErrors.horizontal().reportedVariance();
            control.inflate(
                    Part.POSITION, horizontal, horizontal, fixErrors.vertical().reportedVariance());
            inflatedS = lastFusedS;
        }
    }

    /**
     * The filter's antenna has moved in {@code ageS}, and is not quite where the real one is. Moving the satellite by
     * as much leaves the range as it was measured.
     */
    private Measurement begin(Measurement.Kind kind, RawGnssSample epoch, SatelliteRange range, double ageS) {
        Measurement measurement = update.begin(kind);
        measurement.atAntenna = true;
        measurement.constellation = range.constellation.ordinal();
        measurement.satellite = range.id;
        measurement.rangeBiasVariance = square(range.biasSigmaM);
        measurement.oneOscillator = epoch.oneOscillator;
        measurement
                .satellitePositionEcefM
                .set(range.positionEcefM)
                .subtract(unmodelledM)
                .addScaled(velocityMS, ageS);
        measurement
                .satelliteVelocityEcefMS
                .set(range.velocityEcefMS)
                .subtract(unmodelledMS)
                .addScaled(accelerationMS2, ageS);
        return measurement;
    }

    private static boolean isAbsurd(SatelliteRange range) {
        double sum = Math.abs(range.pseudorangeM)
                + (Double.isNaN(range.rangeRateMS) ? 0 : Math.abs(range.rangeRateMS))
                + range.positionEcefM.norm()
                + range.velocityEcefMS.norm()
                + range.pseudorangeSigmaM
                + range.rangeRateSigmaMS;
        return !(sum < MAX_RANGE_M && range.pseudorangeSigmaM > 0 && range.rangeRateSigmaMS > 0);
    }
}
