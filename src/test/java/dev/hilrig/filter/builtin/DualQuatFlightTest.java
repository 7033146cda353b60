package dev.hilrig.filter.builtin;

import static dev.hilrig.filter.builtin.NavigatedFlight.medianOverSeeds;
import static dev.hilrig.filter.builtin.NavigatedFlight.setup;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** What only dualquat can do. */
class DualQuatFlightTest {
    private static final int SEEDS = 5;

    @Test
    void findsHalfAMetreOfLeverArmToFiveCentimetres() {
        Tuning knownDelay = Tuning.defaults().with("gps: {delay: 0 ms, delay_error: 0 ms}");

        double errorM = medianOverSeeds(SEEDS, seed -> {
            NavigatedFlight flight = new NavigatedFlight(
                    "dualquat", setup("rtk", "gps: {antenna: [0.3 m, -0.24 m, -0.32 m]}", seed), knownDelay);
            flight.takeOff(20).fly(new Manoeuvre.Weave(120));
            return flight.filter.state.antennaOffsetM.distance(new Vec3(0.3, -0.24, -0.32));
        });

        System.out.printf(Locale.ROOT, "lever arm: %.3f m%n", errorM);
        assertThat(errorM).isLessThan(0.05);
    }

    /** The clocks start about 100 m off, and run off at about 10 m/s. */
    @Test
    void tracksAllThreeClocks() {
        List<NavigatedFlight> flights = IntStream.rangeClosed(1, SEEDS)
                .mapToObj(DualQuatFlightTest::ranging)
                .toList();

        for (Constellation constellation : Constellation.values()) {
            double errorM = medianOverSeeds(SEEDS, seed -> {
                NavigatedFlight flight = flights.get(seed - 1);
                double estimateM = ((DualQuatFilter) flight.filter).rawGnss().clockOffsetM(constellation.ordinal());
                return Math.abs(flight.simulation.receiverClockM(constellation) - estimateM);
            });
            System.out.printf(Locale.ROOT, "%s clock: %.2f m%n", constellation, errorM);
            assertThat(errorM).isLessThan(2);
        }
    }

    @Test
    void threeSatellitesAndTheBarometerMoreThanHalveTheDrift() {
        double threeM = medianOverSeeds(SEEDS, seed -> driftM(seed, 3));
        double noneM = medianOverSeeds(SEEDS, seed -> driftM(seed, 0));

        System.out.printf(
                Locale.ROOT, "drift in 30 s: %.2f m with three satellites, %.2f m with none%n", threeM, noneM);
        assertThat(threeM).isLessThan(noneM / 2);
    }

    @Test
    void aClockThatJumpsByAMillisecondIsFoundAgain() {
        NavigatedFlight flight = ranging(1);
        double jumpM = 299_792.458;
        flight.passes = sample -> {
            if (sample instanceof RawGnssSample epoch) {
                Arrays.stream(epoch.satellites).forEach(range -> range.pseudorangeM += jumpM);
            }
            return !(sample instanceof GpsSample);
        };

        flight.fly(new Manoeuvre.Wait(5));

        assertThat(((DualQuatFilter) flight.filter).rawGnss().clockOffsetM(0))
                .isCloseTo(flight.simulation.receiverClockM(Constellation.GPS) + jumpM, within(10.0));
        assertThat(flight.positionErrorM().norm()).isLessThan(5);
    }

    private static NavigatedFlight ranging(int seed) {
        return new NavigatedFlight("dualquat", setup("raw-gnss", "", seed), Tuning.defaults())
                .takeOff(10)
                .fly(new Manoeuvre.Weave(20));
    }

    /** How far the position error moves in 30 s without fixes, with the first few GPS satellites of each epoch. */
    private static double driftM(int seed, int satellites) {
        NavigatedFlight flight = ranging(seed);
        Vec3 beforeM = flight.positionErrorM();
        flight.passes = sample ->
                sample instanceof RawGnssSample epoch ? keep(epoch, satellites) : !(sample instanceof GpsSample);
        return flight.fly(new Manoeuvre.Circle(30, 8, 30)).positionErrorM().distance(beforeM);
    }

    private static boolean keep(RawGnssSample epoch, int satellites) {
        epoch.count = satellites;
        for (int n = 0; n < satellites; n++) {
            assertThat(epoch.satellites[n].constellation).isEqualTo(Constellation.GPS);
        }
        return satellites > 0;
    }
}
