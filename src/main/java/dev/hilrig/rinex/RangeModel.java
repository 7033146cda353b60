package dev.hilrig.rinex;

import static dev.hilrig.rinex.Ephemeris.LIGHT_M_S;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;

/** Takes the satellites' clocks and the atmosphere out of one receiver's epochs, which must come in order. */
final class RangeModel {
    private static final double MASK_RAD = Math.toRadians(10);
    /** What the orbit, the troposphere's model and slow multipath leave in a range. */
    private static final double LEAST_BIAS_M = 1.5;
    /** The broadcast accuracy is a bound, of about twice the usual error. */
    private static final double ACCURACY_SHARE = 0.5;
    /** The broadcast model is designed to take out half of the ionosphere's delay. */
    private static final double KLOBUCHAR_ERROR_SHARE = 0.5;

    private static final double HUMIDITY = 0.7;
    /** The standard atmosphere's formula for the pressure serves up to here, where 3 cm of delay are left. */
    private static final double HIGHEST_M = 25_000;

    private static final double MILLISECOND_M = LIGHT_M_S / 1000;

    private final Broadcasts broadcasts;
    private final IonosphereFit fit = new IonosphereFit();
    private double clockM = Double.NaN;

    RangeModel(Broadcasts broadcasts) {
        this.broadcasts = broadcasts;
    }

    IonosphereFit fit() {
        return fit;
    }

    /**
     * Writes the healthy satellites above the mask. The best come first, since a filter sets its clock by the first that fits.
     *
     * @param place the receiver's, to within a kilometre or so
     */
    void correct(ObservedEpoch epoch, Geodetic place, RawGnssSample result) {
        Vec3 receiverM = Wgs84.toEcef(place, new Vec3());
        List<Sighting> sightings = sightings(epoch, receiverM, Wgs84.nedToEcef(place, new Quat()));
        Klobuchar model = broadcasts.ionosphere(epoch.timeNs());
        if (model == null) {
            fit.add(epoch.timeNs(), sightings);
        }
        double zenithM = troposphereZenithM(place);
        result.oneOscillator = true;
        result.count = Math.min(sightings.size(), RawGnssSample.MAX_SATELLITES);
        for (int i = 0; i < result.count; i++) {
            Sighting sighting = sightings.get(i);
            double verticalM = model == null
                    ? fit.verticalM()
                    : model.verticalM(epoch.timeNs(), place, sighting.azimuthRad, sighting.elevationRad);
            double obliquity = Klobuchar.obliquity(sighting.elevationRad);
            SatelliteRange range = describe(sighting, result.satellites[i]);
            range.pseudorangeM -= obliquity * verticalM + zenithM / StrictMath.sin(sighting.elevationRad);
            range.biasSigmaM = StrictMath.hypot(
                    Math.max(LEAST_BIAS_M, ACCURACY_SHARE * sighting.orbit.accuracyM()),
                    obliquity * (model == null ? fit.sigmaM() : KLOBUCHAR_ERROR_SHARE * verticalM));
        }
        removeClockSteps(result, receiverM);
    }

    private List<Sighting> sightings(ObservedEpoch epoch, Vec3 receiverM, Quat nedToEcef) {
        List<Sighting> sightings = new ArrayList<>();
        for (Observables observation : epoch.observations()) {
            Ephemeris orbit = broadcasts.orbit(observation.satellite(), epoch.timeNs());
            if (orbit != null && orbit.isHealthy()) {
                sightings.add(new Sighting(observation, orbit, epoch.timeNs(), receiverM, nedToEcef));
            }
        }
        sightings.removeIf(sighting -> !(sighting.elevationRad >= MASK_RAD));
        sightings.sort(Comparator.comparingDouble(Sighting::rangeSigmaM));
        return sightings;
    }

    private static SatelliteRange describe(Sighting sighting, SatelliteRange range) {
        Observables observation = sighting.observation;
        range.constellation = observation.satellite().constellation();
        range.id = observation.satellite().number();
        range.positionEcefM.set(sighting.positionM);
        range.velocityEcefMS.set(sighting.velocityMS);
        range.pseudorangeM = observation.pseudorangeM() + LIGHT_M_S * (sighting.clockS - sighting.orbit.groupDelayS());
        range.rangeRateMS = LIGHT_M_S * (sighting.clockDrift - observation.dopplerHz() / Sighting.L1_HZ);
        range.pseudorangeSigmaM = sighting.rangeSigmaM();
        range.rangeRateSigmaMS = sighting.rateSigmaMS();
        return range;
    }

    /** Saastamoinen's dry and wet delays in the standard atmosphere. */
    private static double troposphereZenithM(Geodetic place) {
        double heightM = Math.max(0, Math.min(place.altM, HIGHEST_M));
        double pressureHpa = 1013.25 * StrictMath.pow(1 - 2.2557e-5 * heightM, 5.2568);
        double kelvin = 288.15 - 6.5e-3 * heightM;
        double vapourHpa = 6.108 * HUMIDITY * StrictMath.exp((17.15 * kelvin - 4684) / (kelvin - 38.45));
        double gravityShare = 1 - 0.00266 * StrictMath.cos(2 * place.latRad) - 2.8e-7 * heightM;
        return 0.0022768 * pressureHpa / gravityShare + 0.002277 * (1255 / kelvin + 0.05) * vapourHpa;
    }

    /** Receivers step their clocks by whole milliseconds, to stay near GPS time. A filter would refuse the ranges. */
    private void removeClockSteps(RawGnssSample epoch, Vec3 receiverM) {
        if (epoch.count == 0) {
            return;
        }
        double[] clocksM = new double[epoch.count];
        for (int i = 0; i < epoch.count; i++) {
            clocksM[i] = epoch.satellites[i].pseudorangeM - epoch.satellites[i].positionEcefM.distance(receiverM);
        }
        Arrays.sort(clocksM);
        double nowM = clocksM[epoch.count / 2];
        double stepM = Double.isNaN(clockM) ? 0 : MILLISECOND_M * Math.rint((nowM - clockM) / MILLISECOND_M);
        clockM = nowM - stepM;
        for (int i = 0; i < epoch.count; i++) {
            epoch.satellites[i].pseudorangeM -= stepM;
        }
    }
}
