package dev.hilrig.nav;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Geodetic;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.physics.HomeSite;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class VisionTest {
    private static final Tuning VIO = Tuning.read(Path.of("hil-configs/tunings/vio.yaml"));
    private static final Tuning MOCAP = Tuning.read(Path.of("hil-configs/tunings/mocap.yaml"));
    private static final Manoeuvre LEG = new Manoeuvre.GoTo(10, 0, Double.NaN, 3);

    private static TestFlight unplaced(String profile, String changes, String filter, Tuning tuning) {
        return new TestFlight(TestFlight.setup(profile, 1, changes), Filters.create(filter), tuning);
    }

    private static TestFlight indoors(String profile, String changes, String filter, Tuning tuning) {
        TestFlight flight = unplaced(profile, changes, filter, tuning);
        flight.navigator.setPlace(HomeSite.DEFAULT.place());
        return flight;
    }

    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "eskf15", "ekf21", "dualquat"})
    void everyFilterFindsHowTheFrameIsTurnedAndHowLateItIs(String filter) {
        TestFlight flight = indoors("vio", "vision: { forward: nose, delay: 80 ms }", filter, VIO)
                .takeOff()
                .weave(20)
                .watch()
                .fly(LEG);
        assertThat(flight.position.horizontal()).isLessThan(0.7);
        assertThat(flight.position.vertical()).isLessThan(0.5);
        assertThat(flight.position.sigmas()).isBetween(0.1, 2.0);
        assertThat(flight.finding(FindingTopic.VISION_DELAY).orElseThrow().value())
                .isCloseTo(0.08, within(0.005));
    }

    @Test
    void theDefaultTuningIgnoresPoses() {
        Estimate with = unplaced("vio-gps", "", "mekf18", Tuning.defaults()).takeOff().estimate;
        Estimate without = unplaced("typical", "", "mekf18", Tuning.defaults()).takeOff().estimate;
        assertThat(with).usingRecursiveComparison().isEqualTo(without);
    }

    @Test
    void anAttitudeFilterTakesTheHeading() {
        TestFlight flight = indoors("mocap", "magnetometer: { rate: 0 Hz }", "attitude6", MOCAP)
                .hold(5);
        assertThat(flight.estimate.headingValid).isTrue();
        assertThat(flight.estimate.attitude.yawRad()).isCloseTo(1.3, within(0.005));
    }

    @Test
    void itSaysWhatItLacksAndGivesAPositionOnceItHasThat() {
        assertThat(unplaced("vio", "vision: { rate: 0 Hz }", "mekf18", VIO)
                        .hold(3)
                        .navigator
                        .waitingFor())
                .contains("poses");
        assertThat(indoors("vio", "magnetometer: { rate: 0 Hz }", "mekf18", VIO)
                        .hold(3)
                        .navigator
                        .waitingFor())
                .contains("vision.heading");

        TestFlight flight = unplaced("vio", "", "mekf18", VIO).takeOff().fly(LEG);
        assertThat(flight.estimate.positionValid).isFalse();
        assertThat(flight.navigator.waitingFor()).contains("--origin");
        flight.navigator.setPlace(HomeSite.DEFAULT.place());
        flight.hold(5).watch().hold(5);
        // Magnetic north is 15 degrees off here, which would be 2.6 m.
        assertThat(flight.position.horizontal()).isLessThan(1.3);
        assertThat(flight.position.vertical()).isLessThan(0.6);
        assertThat(flight.position.sigmas()).isLessThan(2);
    }

    @Test
    void aFirstFixTakesOverFromAWrongOrigin() {
        TestFlight flight = unplaced("vio-gps", "", "mekf18", VIO);
        flight.navigator.setPlace(Geodetic.ofDegrees(47.501, -122, 90));
        flight.fault(sample -> !(sample instanceof GpsSample)).takeOff().watch().hold(1);
        assertThat(flight.position.horizontal()).isCloseTo(111, within(1.0));
        flight.healthy().hold(1).watch().fly(LEG);
        assertThat(flight.position.horizontal()).isLessThan(3);
        assertThat(flight.count(Aid.GPS_POSITION, AidStatus.Outcome.GATED)
                        + flight.count(Aid.VISION_POSITION, AidStatus.Outcome.GATED))
                .isZero();
    }

    @Test
    void theSigmaGrowsWithTheWayFlownAndTheOriginMayFollow() {
        TestFlight flight = indoors("vio", "", "mekf18", VIO).takeOff();
        double nearM2 = flight.estimate.positionCovariance.yy;
        flight.watch().fly(new Manoeuvre.GoTo(500, 0, Double.NaN, 12));
        assertThat(flight.estimate.positionCovariance.yy).isGreaterThan(100 * nearM2);
        assertThat(flight.position.sigmas()).isBetween(0.1, 2.0);
        assertThat(flight.count(Aid.VISION_POSITION, AidStatus.Outcome.GATED)).isZero();
    }

    @Test
    void aFixedFrameThatJumpsIsBelievedAfterAWhile() {
        TestFlight flight = indoors("mocap", "", "mekf18", MOCAP).takeOff();
        flight.change(VisionSample.class, pose -> pose.positionM.y += 3).watch().hold(1.5);
        assertThat(flight.position.horizontal()).isLessThan(0.2);
        flight.hold(1).watch().hold(1);
        assertThat(flight.position.horizontal()).isCloseTo(3, within(0.05));
        assertThat(flight.finding(FindingTopic.VISION_JUMPS)).isPresent();
    }

    @Test
    void aFrozenPoseIsNotTakenForAStop() {
        TestFlight flight = indoors("mocap", "", "mekf18", MOCAP).takeOff().weave(10);
        VisionSample frozen = new VisionSample();
        flight.change(VisionSample.class, pose -> {
            long timeUs = pose.timeUs;
            pose.set(frozen.timeUs == 0 ? frozen.set(pose) : frozen).timeUs = timeUs;
        });
        assertThat(flight.watch().fly(LEG).velocity.horizontal()).isLessThan(0.3);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void afterALongBlindnessThePositionIsGivenUpAndFoundAgainHonestly(int resets) {
        TestFlight flight = indoors(
                        "vio",
                        "vision: { relocalisation_interval: 0 s }",
                        "mekf18",
                        VIO.with("gyro: { noise: 0.02 rad/s/sqrt(Hz) }"))
                .takeOff();
        flight.fault(sample -> !(sample instanceof VisionSample || sample instanceof MagSample))
                .hold(40);
        assertThat(flight.estimate.positionValid).isFalse();
        flight.change(VisionSample.class, pose -> {
            pose.resetCount += resets;
            pose.positionM.x += 30 * resets;
        });
        flight.hold(3).watch().hold(3);
        assertThat(flight.estimate.positionValid).isTrue();
        assertThat(flight.position.horizontal()).isLessThan(1 + 30 * resets);
        assertThat(flight.position.sigmas()).isLessThan(2);
    }

    @Test
    void absurdPosesAreCountedAndHarmNothing() {
        TestFlight flight = indoors("vio", "", "mekf18", VIO).takeOff();
        flight.change(VisionSample.class, pose -> pose.positionM.x = Double.NaN).hold(0.3);
        flight.change(VisionSample.class, pose -> pose.attitude.set(0, 0, 0, 0)).hold(0.3);
        flight.change(VisionSample.class, pose -> pose.velocityMS.fill(1e30))
                .watch()
                .hold(2);
        assertThat(flight.count(Aid.VISION_POSITION, AidStatus.Outcome.ABSURD)).isBetween(16L, 20L);
        assertThat(flight.position.horizontal()).isLessThan(0.3);
    }
}
