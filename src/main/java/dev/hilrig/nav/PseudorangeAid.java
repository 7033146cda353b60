package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.AidStatus.Outcome;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;

/**
 * Fuses pseudoranges and range rates, once a fix has given a place to start from. They come from the same receiver as
 * the fixes, so they share its delay, and replace the fixes while the filter takes them.
 */
final class PseudorangeAid extends DelayedAid<RawGnssSample> {
    /** The fixes take over when no range has been fused for this long. */
    static final double TIMEOUT_S = 1.5;

    private static final int CAPACITY = 32;
    private static final double MAX_RANGE_M = 1e9;

    private final GpsFixAid gps;
    private final Quat toEcef = new Quat();
    private final Vec3 velocityMS = new Vec3();
    private final Vec3 accelerationMS2 = new Vec3();
    private final Vec3 receiverM = new Vec3();
    private final Vec3 sight = new Vec3();

    PseudorangeAid(Fusion fusion, GpsFixAid gps) {
        super(fusion, CAPACITY, RawGnssSample::new);
        this.gps = gps;
    }

    void offer(double stampS, RawGnssSample epoch) {
        if (admits(stampS)) {
            enqueue(stampS).set(epoch);
        }
    }

    @Override
    double delayS() {
        return gps.delayS();
    }

    @Override
    void refuse(double timeS, Outcome outcome) {
        fusion.refuse(Aid.PSEUDORANGE, timeS, outcome);
        fusion.refuse(Aid.RANGE_RATE, timeS, outcome);
    }

    @Override
    void fuse(RawGnssSample epoch, double ageS) {
        if (!fusion.hasPosition) {
            refuse(fusion.timeS - ageS, Outcome.UNUSED);
            return;
        }
        Wgs84.nedToEcef(fusion.surroundings.site.origin, toEcef);
        Wgs84.toEcef(fusion.surroundings.site.origin, receiverM);
        toEcef.rotate(fusion.state.velocityMS, velocityMS);
        double accelerating = gps.accelerationBeyondDoubt(accelerationMS2, true);
        toEcef.rotate(accelerationMS2, accelerationMS2);
        double firstDelayS = delayS();
        for (int i = 0; i < epoch.count; i++) {
            SatelliteRange range = epoch.satellites[i];
            if (isAbsurd(range)) {
                refuse(fusion.timeS - ageS, Outcome.ABSURD);
                continue;
            }
            sight.set(range.positionEcefM).subtract(receiverM);
            sight.scale(1 / sight.norm());
            begin(
                    Measurement.Kind.PSEUDORANGE,
                    range,
                    ageS + delayS() - firstDelayS,
                    range.pseudorangeM,
                    range.pseudorangeSigmaM);
            gps.delay.couple(0, sight.dot(velocityMS));
            if (fusion.offer(Aid.PSEUDORANGE, ageS) == Outcome.FUSED) {
                if (fusion.timeS - gps.aidedS >= TIMEOUT_S) {
                    // The fixes' slow error is no longer covered by them, so it becomes the filter's to find.
                    double horizontal = gps.errors.horizontal.reported;
                    fusion.inflate(Part.POSITION, horizontal, horizontal, gps.errors.vertical.reported);
                }
                gps.aidedS = fusion.timeS;
            }
            begin(
                    Measurement.Kind.RANGE_RATE,
                    range,
                    ageS + delayS() - firstDelayS,
                    range.rangeRateMS,
                    range.rangeRateSigmaMS);
            gps.delay.couple(0, accelerating * sight.dot(accelerationMS2));
            fusion.offer(Aid.RANGE_RATE, ageS);
        }
    }

    /** The receiver has moved since the measurement, so the satellite is moved along with it. */
    private void begin(Measurement.Kind kind, SatelliteRange range, double ageS, double value, double sigma) {
        Measurement measurement = fusion.begin(kind);
        measurement.value.x = value;
        measurement.variance.x = square(sigma);
        measurement.atAntenna = true;
        measurement.constellation = range.constellation.ordinal();
        measurement.satellite = range.id;
        measurement.satellitePositionEcefM.set(range.positionEcefM).addScaled(velocityMS, ageS);
        measurement.satelliteVelocityEcefMS.set(range.velocityEcefMS).addScaled(accelerationMS2, ageS);
    }

    private static boolean isAbsurd(SatelliteRange range) {
        double largest = Math.abs(range.pseudorangeM)
                + Math.abs(range.rangeRateMS)
                + range.positionEcefM.norm()
                + range.velocityEcefMS.norm()
                + range.pseudorangeSigmaM
                + range.rangeRateSigmaMS;
        return !(largest < MAX_RANGE_M && range.pseudorangeSigmaM > 0 && range.rangeRateSigmaMS > 0);
    }
}
