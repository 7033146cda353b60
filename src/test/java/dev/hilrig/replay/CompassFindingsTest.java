package dev.hilrig.replay;

import static dev.hilrig.log.Log.Format.DATAFLASH;
import static dev.hilrig.log.Log.Format.TLOG;
import static dev.hilrig.log.Log.Format.ULOG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.log.Log.Format;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sim.physics.HomeSite;
import java.nio.file.Path;
import java.util.function.ObjDoubleConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Each fault of a compass gets its own finding, and none of the others'. */
class CompassFindingsTest {
    private static final Vec3 OFFSET_GAUSS = new Vec3(0.09, -0.08, 0);

    private final Path folder;

    CompassFindingsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Replayed weaving(Format format, ObjDoubleConsumer<Vec3> flaw) {
        return replay(new MadeFlight(), format, flaw);
    }

    private Replayed hovering(ObjDoubleConsumer<Vec3> flaw) {
        return replay(
                new MadeFlight().flying(new Manoeuvre.Wait(10), new Manoeuvre.Takeoff(5), new Manoeuvre.Wait(30)),
                ULOG,
                flaw);
    }

    private Replayed replay(MadeFlight flight, Format format, ObjDoubleConsumer<Vec3> flaw) {
        return Replayed.of(
                flight.changing(MagSample.class, (mag, timeS) -> flaw.accept(mag.fieldGauss, timeS)), format, folder);
    }

    private static Vec3 earthsFieldGauss() {
        return new MagneticModel().fieldGauss(HomeSite.DEFAULT.place(), 2026, new Vec3());
    }

    @ParameterizedTest
    @EnumSource
    void anOffsetThatTheTurnsShowNeedsACalibration(Format format) {
        Replayed offset = weaving(format, (field, timeS) -> field.add(OFFSET_GAUSS));
        assertThat(offset.warning("compass_offset").value()).isCloseTo(OFFSET_GAUSS.norm(), within(0.02));
        assertThat(offset.warnings()).doesNotContain("magnetic_interference", "compass_field", "compass_turned");
    }

    @Test
    void withoutTurnsNoOffsetIsGiven() {
        Replayed offset = hovering((field, timeS) -> field.z += 0.2);
        assertThat(offset.topics()).doesNotContain("compass_offset");
        assertThat(offset.warnings()).contains("compass_field").doesNotContain("magnetic_interference");
    }

    @ParameterizedTest
    @EnumSource
    void aSteadyFieldThatIsOnlyWeakIsNeitherInterferenceNorAnOffset(Format format) {
        Replayed weak = weaving(format, (field, timeS) -> field.scale(0.65));
        assertThat(weak.warnings()).containsExactly("compass_field");
        assertThat(weak.on("compass_field").value())
                .isCloseTo(0.65 * earthsFieldGauss().norm(), within(0.01));
    }

    @ParameterizedTest
    @EnumSource
    void aFieldThatFollowsTheThrottleIsInterferenceAndNoOffset(Format format) {
        Replayed disturbed = weaving(format, (field, timeS) -> field.z += timeS > 5 ? 0.1 + 0.08 * Math.sin(timeS) : 0);
        assertThat(disturbed.warning("magnetic_interference").value()).isBetween(0.06, 0.2);
        assertThat(disturbed.warnings()).doesNotContain("compass_offset", "compass_turned");
    }

    @Test
    void soIsOneAcrossTheEarthsWhichLeavesTheStrengthAlone() {
        Replayed disturbed = hovering((field, timeS) -> {
            Vec3 across = new Vec3().setCross(field, new Vec3(0, 0, 1));
            field.addScaled(across, timeS > 10 ? 0.09 / across.norm() : 0);
        });
        assertThat(disturbed.warning("magnetic_interference").value()).isCloseTo(0.09, within(0.015));
        assertThat(disturbed.topics()).doesNotContain("compass_offset");
    }

    @Test
    void oneBadReadingIsNoInterference() {
        assertThat(hovering((field, timeS) -> field.x += timeS > 20 && timeS < 20.05 ? 2 : 0)
                        .warnings())
                .isEmpty();
    }

    @Test
    void aTurnedCompassIsNamed() {
        Quat mounting = new Quat().setEuler(0, 0, Math.PI / 2);
        Replayed turned = weaving(DATAFLASH, (field, timeS) -> mounting.rotateBack(field, field));
        assertThat(turned.warning("compass_turned").value()).isEqualTo(Math.PI / 2);
        assertThat(turned.warnings()).doesNotContain("compass_offset", "magnetic_interference", "compass_set_aside");
    }

    @Test
    void oneWithAnAxisReversedNeedsNoCalibration() {
        Replayed reversed = weaving(TLOG, (field, timeS) -> field.y = -field.y);
        reversed.warning("compass_axes");
        assertThat(reversed.findings()).noneMatch(finding -> finding.text().contains("calibrat"));
    }

    @Test
    void oneThatFreezesIsSetAside() {
        MadeFlight flight = new MadeFlight()
                .flying(
                        new Manoeuvre.Wait(5),
                        new Manoeuvre.Takeoff(15),
                        new Manoeuvre.Weave(20),
                        new Manoeuvre.Rotate(Manoeuvre.Axis.YAW, Math.PI, 1),
                        new Manoeuvre.Weave(15));
        Vec3 last = new Vec3();
        Replayed frozen = replay(flight, ULOG, (field, timeS) -> field.set(timeS < 30 ? last.set(field) : last));
        frozen.warning("compass_set_aside");
        assertThat(frozen.warnings()).doesNotContain("compass_offset", "magnetic_interference");
    }

    @ParameterizedTest
    @EnumSource
    void gazebosMirroredFieldIsNamedAndNeedsNoCalibration(Format format) {
        Vec3 mirrored = earthsFieldGauss();
        mirrored.y = -mirrored.y;
        Quat attitude = new Quat().setEuler(0, 0, HomeSite.DEFAULT.headingRad());
        MadeFlight flight = new MadeFlight().autopilot((truth, timeS) -> attitude.set(truth.attitude));
        Replayed gazebo = replay(flight, format, (field, timeS) -> attitude.rotateBack(mirrored, field));
        assertThat(gazebo.warning("compass_north").text()).contains("Gazebo");
        assertThat(gazebo.on("compass_north").value())
                .isCloseTo(2 * Math.abs(Math.atan2(mirrored.y, mirrored.x)), within(0.03));
        assertThat(gazebo.warnings()).doesNotContain("compass_offset", "magnetic_interference", "compass_turned");
    }

    @Test
    void aNorthThatIsWrongTheOtherWayIsNotGazebos() {
        Quat mounting = new Quat().setEuler(0, 0, Math.toRadians(-23));
        Replayed askew = weaving(ULOG, (field, timeS) -> mounting.rotateBack(field, field));
        assertThat(Math.toDegrees(askew.warning("compass_north").value())).isCloseTo(23, within(3.0));
        assertThat(askew.on("compass_north").text()).doesNotContain("Gazebo");
    }
}
