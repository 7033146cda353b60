package dev.hilrig.replay;

import static dev.hilrig.log.Log.Format.TLOG;
import static dev.hilrig.log.Log.Format.ULOG;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.log.Log.Format;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.replay.comparison.AlignedComparison;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Constants between the filter and the autopilot are shown apart, and errors are not. */
class AutopilotComparisonTest {
    private final Path folder;

    AutopilotComparisonTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Replayed replay(Format format, ObjDoubleConsumer<Reference> autopilot) {
        return Replayed.of(new MadeFlight().autopilot(autopilot), format, folder);
    }

    private static AlignedComparison aligned(Replayed replayed) {
        return requireNonNull(replayed.summary().estimate().againstAutopilotAligned());
    }

    private static void assertNoConstants(Replayed replayed) {
        AlignedComparison found = aligned(replayed);
        assertThat(new double[] {found.heightDatumM(), found.beforeOriginS(), found.yawZeroDeg(), found.axesTurnDeg()})
                .containsOnly(0);
    }

    private static ErrorStatistics plain(Replayed replayed) {
        return requireNonNull(replayed.summary().estimate().againstAutopilot());
    }

    private static void turnAboutDown(Reference estimate, double degrees) {
        estimate.attitude.setProduct(new Quat().setEuler(0, 0, Math.toRadians(degrees)), estimate.attitude.copy());
    }

    private static void pitch(Reference estimate, double degrees) {
        estimate.attitude.turn(new Vec3(0, Math.toRadians(degrees), 0));
    }

    @ParameterizedTest
    @EnumSource
    void aDatumAndAYawZeroAreShownApartAndJudgedByGps(Format format) {
        Replayed replayed = replay(format, (estimate, timeS) -> {
            estimate.position.altM += 26;
            turnAboutDown(estimate, -179.9);
        });
        assertThat(aligned(replayed).heightDatumM()).isCloseTo(26, within(2.5));
        assertThat(aligned(replayed).verticalRmsM()).isLessThan(1);
        assertThat(Math.abs(aligned(replayed).yawZeroDeg())).isCloseTo(180, within(2.0));
        assertThat(aligned(replayed).yawRmsDeg()).isLessThan(2);
        assertThat(replayed.on("autopilot_height").text()).contains("agrees with the filter");
        assertThat(replayed.warning("autopilot_heading").text()).contains("the filter's heading is the better");
        assertThat(plain(replayed).verticalM().rms()).isGreaterThan(23);
        assertThat(plain(replayed).yawDeg().rms()).isGreaterThan(175);
    }

    @ParameterizedTest
    @EnumSource
    void anAltitudeFromBeforeTheOriginIsLeftOut(Format format) {
        Replayed replayed = replay(format, (estimate, timeS) -> estimate.position.altM -= timeS < 30 ? 130 : 0);
        assertThat(aligned(replayed).beforeOriginS()).isCloseTo(10, within(0.5));
        assertThat(aligned(replayed).verticalRmsM()).isLessThan(2.5);
    }

    @Test
    void aDriftAJumpAndAResetAreErrors() {
        Replayed drifting = replay(ULOG, (estimate, timeS) -> {
            estimate.position.altM += Math.max(0, timeS - 20);
            turnAboutDown(estimate, timeS > 25 ? 40 : 0);
        });
        assertNoConstants(drifting);
        assertThat(drifting.warning("autopilot_heading").text()).contains("the filter's heading is the better");

        Replayed reset = replay(ULOG, (estimate, timeS) -> estimate.position.altM += timeS < 30 ? 40 : 0);
        assertThat(aligned(reset).beforeOriginS()).isZero();
        assertThat(aligned(reset).verticalRmsM()).isGreaterThan(15);
    }

    @Test
    void soIsAJumpWhileTheFilterSettles() {
        Replayed replayed = replay(ULOG, (estimate, timeS) -> {
            estimate.position.altM += timeS > 12 ? 20 : 0;
            turnAboutDown(estimate, timeS > 12 ? 40 : 0);
        });
        assertNoConstants(replayed);
    }

    @Test
    void whereGpsCannotTellTheWrongHeadingItSaysSo() {
        Quat askew = new Quat().setEuler(0, 0, Math.toRadians(30));
        MadeFlight parked = new MadeFlight()
                .flying(new Manoeuvre.Wait(40))
                .changing(MagSample.class, (mag, timeS) -> askew.rotate(mag.fieldGauss, mag.fieldGauss));
        Replayed replayed = Replayed.of(parked, TLOG, folder);
        assertThat(aligned(replayed).yawZeroDeg()).isCloseTo(30, within(4.0));
        assertThat(replayed.warning("autopilot_heading").text()).contains("GPS does not tell");
    }

    @ParameterizedTest
    @EnumSource
    void aTailsittersHoverViewIsTakenOutForAsLongAsItIsShown(Format format) {
        Replayed replayed = replay(format, (estimate, timeS) -> pitch(estimate, timeS < 40 ? -90 : 0));
        assertThat(aligned(replayed).axesTurnDeg()).isCloseTo(90, within(1e-6));
        assertThat(aligned(replayed).tiltRmsDeg()).isLessThan(1);
        assertThat(aligned(replayed).yawRmsDeg()).isLessThan(2);
        assertThat(replayed.on("autopilot_axes").text()).contains("tailsitter", "% of the time");
        assertThat(replayed.warnings()).isEmpty();
    }

    @Test
    void anErrorBesideThatViewStays() {
        Replayed replayed = replay(ULOG, (estimate, timeS) -> pitch(estimate, -87));
        assertThat(aligned(replayed).tiltRmsDeg()).isCloseTo(3, within(0.5));
    }

    @Test
    void anyOtherTurnMustHoldWhileTheVehicleTilts() {
        Replayed mounted = replay(ULOG, (estimate, timeS) -> pitch(estimate, 35));
        assertThat(Math.toDegrees(mounted.warning("autopilot_axes").value())).isCloseTo(35, within(1.0));
        assertThat(aligned(mounted).tiltRmsDeg()).isLessThan(1);

        MadeFlight stuck = new MadeFlight()
                .flying(new Manoeuvre.Wait(40))
                .changing(ImuSample.class, (imu, timeS) -> imu.accelMS2.set(5.6, 0, -8));
        Replayed failed = Replayed.of(stuck, ULOG, folder);
        assertThat(failed.topics()).doesNotContain("autopilot_axes");
        assertThat(aligned(failed).tiltRmsDeg()).isCloseTo(35, within(2.0));
    }

    @Test
    void theTableAndTheReportShowTheConstantsUnderWhatTheyLeave() throws IOException {
        MadeFlight flight = new MadeFlight().autopilot((estimate, timeS) -> pitch(estimate, -90));
        Path log = Files.write(folder.resolve("flight.tlog"), flight.as(TLOG));
        Cli run = Cli.run("replay", log, "--out", folder.resolve("out"));
        assertThat(run.out())
                .containsPattern("mekf18( +\\d\\.\\d{3}){5}\\R +constants out of mekf18 +- +\\S+ +- +90\\.000 +-");
        assertThat(folder.resolve("out/report.html")).content().contains("constants out of mekf18");
    }
}
