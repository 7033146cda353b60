package dev.hilrig.sim.backend;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.message.HilActuatorControls;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.sensors.SensorProfile;
import io.dronefleet.mavlink.common.HilGps;
import io.dronefleet.mavlink.common.HilSensor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class Px4BackendTest {
    private static final int ARMED = 128;

    private final List<Frame> frames = new ArrayList<>();
    private boolean imuLost;
    private final Px4Backend backend = new Px4Backend(
            SimSetup.defaults().withSensors(SensorProfile.named("ideal")),
            Airframe.DEFAULT,
            next -> sample -> {
                if (!imuLost || sample.sensor() != Sensor.IMU) {
                    next.accept(sample);
                }
            },
            (hostUs, frame) -> frames.add(frame.copy()));

    @Test
    void readsInTheUnitsThatPx4Expects() {
        steps(250);

        List<HilSensor> readings = all(HilSensor.class);
        HilSensor last = readings.get(249);
        assertThat(last.timeUsec().longValue()).isEqualTo(1_000_000);
        assertThat(last.zacc()).isCloseTo(-9.81f, within(0.01f));
        // The standard atmosphere at the site's 120 m.
        assertThat(last.absPressure()).isCloseTo(998.92f, within(0.05f));
        assertThat(readings).allMatch(each -> (each.fieldsUpdated().value() & 0x3F) == 0x3F);
        assertThat(readings).anyMatch(each -> each.fieldsUpdated().value() == 0x3F);
        assertThat(readings).anyMatch(each -> (each.fieldsUpdated().value() & 0x1BC0) == 0x1BC0);
        HilGps fix = all(HilGps.class).get(0);
        assertThat(List.of(fix.lat(), fix.lon(), fix.alt())).containsExactly(475_000_000, -1_220_000_000, 120_000);
    }

    @Test
    void motorsTurnOnlyWhileArmed() {
        answer(0, 0.8, 0.8, 0.8, 0.8);
        steps(250);
        assertThat(backend.truth().onGround).isTrue();

        answer(ARMED, 0.8, 0.8, 0.8, 0.8);
        steps(250);
        assertThat(backend.truth().heightM()).isGreaterThan(2);

        // Front right and rear right lift the right side: a roll to the left.
        answer(ARMED, 0.6, 0.5, 0.5, 0.6);
        steps(25);
        assertThat(backend.truth().bodyRateRadS.x).isLessThan(-0.3);
    }

    @Test
    void waitsForAnAnswerOnlyWhenOneWillCome() {
        steps(3);
        assertThat(backend.awaitsAnswer()).as("while PX4 boots").isFalse();
        answer(0);
        steps(1);
        assertThat(backend.awaitsAnswer()).isTrue();
        answer(0);
        assertThat(backend.awaitsAnswer()).isFalse();
        imuLost = true;
        steps(1);
        assertThat(backend.awaitsAnswer()).as("without an IMU sample").isFalse();
    }

    private void steps(int count) {
        for (int i = 0; i < count; i++) {
            backend.step(0);
        }
    }

    private void answer(int mode, double... motors) {
        HilActuatorControls controls = new HilActuatorControls();
        controls.timeUs = backend.timeUs();
        controls.mode = mode;
        System.arraycopy(motors, 0, controls.controls, 0, motors.length);
        backend.accept(0, new FrameWriter(1, 1).write(controls));
    }

    private <T> List<T> all(Class<T> type) {
        return frames.stream()
                .filter(frame -> frame.messageId() == TypedMessages.idOf(type))
                .map(frame -> TypedMessages.decode(frame, type))
                .toList();
    }
}
