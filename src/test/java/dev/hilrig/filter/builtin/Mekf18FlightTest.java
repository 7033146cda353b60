package dev.hilrig.filter.builtin;

import static dev.hilrig.filter.builtin.NavigatedFlight.medianOverSeeds;
import static dev.hilrig.filter.builtin.NavigatedFlight.setup;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import java.util.Locale;
import org.junit.jupiter.api.Test;

/** What mekf18 adds for real compasses and long flights. */
class Mekf18FlightTest {
    @Test
    void learnsATenthOfAGaussOfHardIronToTenPercent() {
        double errorGauss = medianOverSeeds(5, seed -> {
            SimSetup setup = setup(
                    "typical",
                    "magnetometer: {offset: [0.06 gauss, -0.048 gauss, 0.064 gauss], bias: 0 gauss, interference: [0 gauss, 0 gauss, 0 gauss]}",
                    seed);
            NavigatedFlight flight = new NavigatedFlight("mekf18", setup, Tuning.defaults());
            flight.takeOff(20).fly(new Manoeuvre.Weave(90));
            return flight.estimate().magBiasGauss.distance(flight.simulation.reference().magBiasGauss);
        });

        System.out.printf(Locale.ROOT, "hard iron: %.4f gauss%n", errorGauss);
        assertThat(errorGauss).isLessThan(0.01);
    }

    /**
     * Straight and level, only the compass holds the heading, and eastwards over Iceland the declination turns fast. The
     * sensors are perfect, so that nothing else can drift; a second flight shows what a stale field would do.
     */
    @Test
    void headingDoesNotDriftWithTheDeclinationOver500Kilometres() {
        NavigatedFlight flight = eastOverIceland();
        double firstDeclinationDeg = declinationDeg(flight);
        double driftDeg = headingDriftDeg(flight);
        double turnedDeg = declinationDeg(flight) - firstDeclinationDeg;

        NavigatedFlight stale = eastOverIceland();
        Vec3 firstFieldGauss = fieldGauss(stale);
        stale.passes = sample -> {
            if (sample instanceof MagSample compass) {
                stale.simulation.truth().attitude.rotateBack(firstFieldGauss, compass.fieldGauss);
            }
            return true;
        };
        double staleDriftDeg = headingDriftDeg(stale);

        System.out.printf(
                Locale.ROOT,
                "500 km: declination %+.2f deg, heading %+.3f deg, stale %+.2f deg%n",
                turnedDeg,
                driftDeg,
                staleDriftDeg);
        assertThat(Math.abs(staleDriftDeg)).isGreaterThan(2);
        assertThat(Math.abs(driftDeg)).isLessThan(0.1);
        assertThat(flight.positionErrorM().norm()).isLessThan(2);
    }

    private static NavigatedFlight eastOverIceland() {
        HomeSite site = HomeSite.DEFAULT.at(Geodetic.ofDegrees(65, -24, 50)).facing(Math.PI / 2);
        SimSetup setup =
                setup("ideal", "", 1).withVehicle(VehicleKind.FIXED_WING).withSite(site);
        return new NavigatedFlight("mekf18", setup, Tuning.defaults())
                .takeOff(300)
                .fly(new Manoeuvre.Weave(60))
                .fly(east(100));
    }

    private static Manoeuvre east(double durationS) {
        return new Manoeuvre.Cruise(Math.PI / 2, 250, durationS);
    }

    private static double headingDriftDeg(NavigatedFlight flight) {
        double firstErrorRad = flight.attitudeErrorRad().z;
        return Math.toDegrees(flight.fly(east(2000)).attitudeErrorRad().z - firstErrorRad);
    }

    private static Vec3 fieldGauss(NavigatedFlight flight) {
        return new MagneticModel().fieldGauss(flight.simulation.truth().position, 2026, new Vec3());
    }

    private static double declinationDeg(NavigatedFlight flight) {
        Vec3 field = fieldGauss(flight);
        return Math.toDegrees(Math.atan2(field.y, field.x));
    }
}
