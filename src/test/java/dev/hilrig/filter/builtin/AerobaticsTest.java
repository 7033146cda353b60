package dev.hilrig.filter.builtin;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Manoeuvre.Axis;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import java.util.DoubleSummaryStatistics;
import java.util.Locale;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** No attitude and no longitude is special to any filter. */
class AerobaticsTest {
    @ParameterizedTest
    @CsvSource({
        "mekf18, typical",
        "eskf15, typical",
        "ekf21, typical",
        "dualquat, typical",
        "dualquat, raw-gnss",
        "attitude6, star-tracker"
    })
    void loopsAndRollsAcrossTheAntimeridian(String name, String profile) {
        HomeSite site =
                HomeSite.DEFAULT.at(Geodetic.ofDegrees(-17, 179.975, 10)).facing(Math.PI / 2);
        SimSetup setup = NavigatedFlight.setup(profile, "", 1)
                .withVehicle(VehicleKind.FIXED_WING)
                .withSite(site);
        NavigatedFlight flight = new NavigatedFlight(name, setup, Tuning.defaults()).takeOff(200);
        int resets = flight.estimate().resetCount;
        DoubleSummaryStatistics noseUp = new DoubleSummaryStatistics();
        DoubleSummaryStatistics upright = new DoubleSummaryStatistics();
        DoubleSummaryStatistics longitudeDeg = new DoubleSummaryStatistics();
        DoubleSummaryStatistics attitudeErrorDeg = new DoubleSummaryStatistics();
        DoubleSummaryStatistics positionErrorM = new DoubleSummaryStatistics();
        Runnable look = () -> {
            Truth truth = flight.simulation.truth();
            Mat3 rotation = new Mat3().setRotation(truth.attitude);
            noseUp.accept(-rotation.zx);
            upright.accept(rotation.zz);
            longitudeDeg.accept(truth.position.lonDeg());
            attitudeErrorDeg.accept(Math.toDegrees(flight.attitudeErrorRad().norm()));
            positionErrorM.accept(flight.positionErrorM().norm());
        };

        flight.fly(new Manoeuvre.Rotate(Axis.PITCH, 2 * Math.PI, 0.5), look)
                .fly(new Manoeuvre.Rotate(Axis.ROLL, 2 * Math.PI, 1), look)
                .fly(new Manoeuvre.Cruise(Math.PI / 2, 50, 50), look);

        System.out.printf(
                Locale.ROOT,
                "%s, %s: at worst %.2f deg, %.1f m%n",
                name,
                profile,
                attitudeErrorDeg.getMax(),
                positionErrorM.getMax());
        assertThat(noseUp.getMax()).isGreaterThan(0.999);
        assertThat(upright.getMin()).isLessThan(-0.999);
        assertThat(longitudeDeg.getMax() - longitudeDeg.getMin()).isGreaterThan(359);
        assertThat(attitudeErrorDeg.getMax()).isLessThan(2);
        assertThat(flight.estimate().resetCount).isEqualTo(resets);
        if (flight.filter.estimates(Part.POSITION)) {
            assertThat(positionErrorM.getMax()).isLessThan(5);
        }
    }
}
