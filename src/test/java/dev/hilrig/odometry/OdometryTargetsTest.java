package dev.hilrig.odometry;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.sensor.Reference;
import dev.hilrig.testing.Shared;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Measures the diagnosis over many seeded cases. The properties {@code odometry.seed} and {@code odometry.flights} choose
 * other and more flights, and {@code odometry.imu} gives every case one IMU rate in hertz.
 */
class OdometryTargetsTest {
    private static final int FIRST_SEED = Integer.getInteger("odometry.seed", 1);
    private static final int FLIGHTS = Integer.getInteger("odometry.flights", 25);
    private static final int IMU_HZ = Integer.getInteger("odometry.imu", 0);
    private static final int MISTAKES_PER_FLIGHT = 6;
    private static final int SOUND_PER_FLIGHT = 2;

    /** Four legs across a room or a field, at changing heights and headings, and on some flights a circle or a weave. */
    static TrueFlight flight(long seed, boolean indoors) {
        Random random = new Random(seed * 7919);
        double sizeM = indoors ? 3 : 15;
        List<Manoeuvre> manoeuvres = new ArrayList<>(List.of(new Manoeuvre.Wait(3), new Manoeuvre.Takeoff(sizeM / 2)));
        double bearingRad = random.nextDouble(2 * Math.PI);
        for (int leg = 0; leg < 4; leg++) {
            bearingRad += random.nextDouble(1.5, 2.7);
            manoeuvres.add(new Manoeuvre.GoTo(
                    sizeM * Math.cos(bearingRad),
                    sizeM * Math.sin(bearingRad),
                    sizeM * random.nextDouble(0.3, 0.9),
                    (indoors ? 1.5 : 5) * random.nextDouble(0.7, 1.3),
                    random.nextDouble(-Math.PI, Math.PI)));
        }
        int last = random.nextInt(3);
        manoeuvres.add(
                last == 0
                        ? new Manoeuvre.Circle(sizeM, indoors ? 1.5 : 5, 12)
                        : last == 1 ? new Manoeuvre.Weave(12) : new Manoeuvre.Wait(3));
        return TrueFlight.simulated(
                seed, random.nextInt(4) == 0 ? "rough" : "typical", random.nextBoolean(), manoeuvres);
    }

    static Companion companion(Random random) {
        Companion companion = new Companion(random.nextLong());
        companion.messageId = List.of(Odometry.ID, Odometry.ID, VisionPositionEstimate.ID, AttPosMocap.ID)
                .get(random.nextInt(4));
        companion.systemId = random.nextBoolean() ? 1 : 42;
        companion.rateHz = List.of(10, 20, 30, 30, 50, 100).get(random.nextInt(6));
        companion.noiseM = random.nextDouble(0.005, 0.03);
        companion.noiseRad = random.nextDouble(0.001, 0.008);
        companion.driftM = random.nextDouble(0.02);
        return companion;
    }

    @Test
    void namesMistakesInSimulatedFlightsAndLeavesSoundStreamsAlone() {
        Scorecard card = new Scorecard();
        for (int seed = FIRST_SEED; seed < FIRST_SEED + FLIGHTS; seed++) {
            boolean indoors = seed % 2 == 0;
            TrueFlight flight = flight(seed, indoors);
            Random random = new Random(seed * 104_729L);
            for (int i = 0; i < MISTAKES_PER_FLIGHT + SOUND_PER_FLIGHT; i++) {
                int imuHz = List.of(25, 50, 50, 100, 200).get(random.nextInt(5));
                Telemetry telemetry = new Telemetry(IMU_HZ > 0 ? IMU_HZ : imuHz, !indoors, random.nextInt(4) == 0);
                // Each flight has a delay or a scale, so that there are enough of those to measure.
                Mistake mistake = i == 0
                        ? (seed / 2 % 2 == 0 ? Mistake.DELAY : Mistake.SCALE)
                        : Mistake.values()[(seed * (MISTAKES_PER_FLIGHT - 1) + i + seed / 5) % Mistake.values().length];
                card.run(
                        "seed " + seed,
                        flight,
                        telemetry,
                        companion(random),
                        i < MISTAKES_PER_FLIGHT ? mistake : null,
                        random);
            }
        }
        show("simulated", card);

        assertThat(card.namedShare()).isGreaterThanOrEqualTo(0.95);
        assertThat(card.falseShare()).isLessThanOrEqualTo(0.02);
        assertThat(card.delayErrorsMs).allMatch(errorMs -> errorMs <= 15);
        // Indoors, with a rough accelerometer that is thinned, the scale is not in the data to 3 %.
        assertThat(card.scaleErrorsPercent)
                .filteredOn(percent -> percent <= 3)
                .hasSizeGreaterThanOrEqualTo(card.scaleErrorsPercent.size() * 4 / 5);
        assertThat(card.scaleErrorsPercent).noneMatch(percent -> percent > 8);
    }

    /** Real IMUs under optical tracking, real autopilots in their own simulators, and a real flight with its own estimate. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "truth/broad_01",
                "truth/broad_07",
                "truth/broad_10",
                "truth/broad_16",
                "truth/broad_28",
                "sitl/ardupilot-square",
                "sitl/ardupilot-gps-faults",
                "sitl/ardupilot-10hz",
                "sitl/px4-sih-square",
                "public/px4_1140_dongguan_a"
            })
    void namesMistakesInFlightsThatOurSimulatorDidNotMake(String name) throws IOException {
        TrueFlight flight = TrueFlight.logged(
                Shared.file("logs/" + name + ".tlog"),
                name.startsWith("public") ? Reference.Provenance.AUTOPILOT : Reference.Provenance.TRUTH);
        Scorecard card = new Scorecard();
        Random random = new Random(FIRST_SEED + name.hashCode());
        List<Mistake> mistakes = Stream.of(
                        Boolean.getBoolean("odometry.all")
                                ? Mistake.values()
                                : new Mistake[] {Mistake.SCALAR_LAST, Mistake.SCALE, Mistake.DELAY})
                .filter(mistake -> flight.hasPositions() || !mistake.needsPositions())
                .toList();
        for (int i = -Math.max(1, mistakes.size() / 5); i < mistakes.size(); i++) {
            Companion companion = companion(random);
            companion.rateHz = Math.max(20, companion.rateHz);
            // Without a position, ATT_POS_MOCAP is a star tracker.
            companion.messageId = flight.hasPositions() ? companion.messageId : Odometry.ID;
            Telemetry telemetry =
                    new Telemetry(IMU_HZ > 0 ? IMU_HZ : 100, random.nextBoolean(), random.nextInt(4) == 0);
            card.run(name, flight, telemetry, companion, i < 0 ? null : mistakes.get(i), random);
        }
        show(name, card);

        assertThat(card.falseWarnings).isEmpty();
        assertThat(card.namedShare()).isGreaterThanOrEqualTo(0.9);
        assertThat(card.delayErrorsMs).allMatch(errorMs -> errorMs <= 15);
    }

    private static void show(String name, Scorecard card) {
        Stream.concat(card.missed.stream(), card.falseWarnings.stream()).forEach(System.out::println);
        System.out.println(name + ": " + card);
    }
}
