package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultSpec.Size;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Location;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.sim.physics.HomeSite;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** The expected values are what ArduCopter 4.5.1 reported with these parameters set. */
class SimParametersTest {
    private static Map<String, Double> changes(FaultTarget target, FaultKind kind, Size size, double ageS) {
        Window wholeRun = new Window(Window.Relation.START, "", 0, Double.POSITIVE_INFINITY);
        FaultSpec fault = new FaultSpec(
                "f",
                "",
                new Location("f.yaml", 1),
                target,
                kind,
                wholeRun,
                size,
                Map.of(FaultParameter.GROWTH_TIME, 10.0),
                0,
                false);
        return new SimParameters(HomeSite.DEFAULT).changes(fault, ageS);
    }

    @Test
    void aGpsOffsetIsInDegreesAndMetresUp() {
        Map<String, Double> changes = changes(FaultTarget.GPS, FaultKind.GLITCH, new Size(10, -20, 5), 0);

        assertThat(changes.get("SIM_GPS_GLITCH_X")).isCloseTo(898e-7, within(1e-7));
        assertThat(changes.get("SIM_GPS_GLITCH_Y")).isCloseTo(-2659e-7, within(1e-7));
        assertThat(changes.get("SIM_GPS_GLITCH_Z")).isEqualTo(-5);
    }

    @Test
    void morePressureIsLessHeightOnBothBarometers() {
        Map<String, Double> changes = changes(FaultTarget.BAROMETER, FaultKind.BIAS, new Size(100, 0, 0), 0);

        assertThat(changes.get("SIM_BARO_GLITCH"))
                .isCloseTo(-8.4, within(0.05))
                .isEqualTo(changes.get("SIM_BAR2_GLITCH"));
    }

    @Test
    void aCompassRampGrowsAndThenStays() {
        Size size = new Size(0.1, 0, 0);

        assertThat(changes(FaultTarget.MAGNETOMETER, FaultKind.RAMP, size, 5)).containsEntry("SIM_MAG1_OFS_X", -50.0);
        assertThat(changes(FaultTarget.MAGNETOMETER, FaultKind.RAMP, size, 30)).containsEntry("SIM_MAG3_OFS_X", -100.0);
    }
}
