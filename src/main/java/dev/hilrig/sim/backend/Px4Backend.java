package dev.hilrig.sim.backend;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HilActuatorControls;
import dev.hilrig.mavlink.message.HilGps;
import dev.hilrig.mavlink.message.HilSensor;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorSuite;
import java.util.function.UnaryOperator;

/** PX4's simulator protocol: HIL_ACTUATOR_CONTROLS in, HIL_SENSOR and HIL_GPS out. The caller says when to step. */
public final class Px4Backend implements FrameSink {
    /** PX4 answers no faster than 250 Hz. */
    public static final long STEP_US = 4000;

    private static final int IMU_UPDATED = 0x3F;
    private static final int MAGNETOMETER_UPDATED = 0x1C0;
    private static final int BAROMETER_UPDATED = 0x1A00;
    private static final int UNKNOWN_COURSE = 65535;
    private static final double ZERO_CELSIUS_K = 273.15;
    private static final double ASSUMED_ACCURACY_M = 1;

    private final Multirotor multirotor;
    private final SensorSuite sensors;
    private final FrameSink out;
    private final FrameWriter writer = new FrameWriter(253, 51);
    private final HilActuatorControls controls = new HilActuatorControls();
    private final HilSensor readings = new HilSensor();
    private final HilGps fix = new HilGps();
    private final HilStateQuaternion state = new HilStateQuaternion();
    private VisionListener vision = VisionListener.NONE;
    private boolean hasNewFix;
    private boolean hasSecondCompass;
    private long timeUs;
    private long answeredUs = -1;

    /** {@code faults} puts a stage between the sensors and the autopilot. */
    public Px4Backend(SimSetup setup, Airframe airframe, UnaryOperator<SampleSink> faults, FrameSink out) {
        this.out = out;
        multirotor = new Multirotor(airframe, setup.site(), setup.wind(), setup.seed());
        sensors = new SensorSuite(
                setup.sensors(), setup.site(), setup.seed(), STEP_US * 1e-6, faults.apply(this::collect));
    }

    public Multirotor multirotor() {
        return multirotor;
    }

    public void onVision(VisionListener listener) {
        vision = listener;
    }

    public Truth truth() {
        return multirotor.truth();
    }

    /** Writes the present truth, with that stamp. */
    public Reference describe(long stampUs, Reference result) {
        sensors.describe(truth(), result).timeUs = stampUs;
        // The autopilot takes its own bias estimates off the readings that it reports.
        result.gyroBiasRadS.fill(Double.NaN);
        result.accelBiasMS2.fill(Double.NaN);
        result.magBiasGauss.fill(Double.NaN);
        return result;
    }

    /** For a PX4 that has just started, and takes its clock from ours. */
    public void restartClock() {
        timeUs = 0;
        answeredUs = -1;
    }

    /** From now on the compass's readings also go out as those of a second one, so that PX4 has one to change to. */
    public void fitSecondCompass() {
        hasSecondCompass = true;
    }

    public boolean isAnswering() {
        return answeredUs >= 0;
    }

    public long timeUs() {
        return timeUs;
    }

    /**
     * Whether PX4 has yet to answer the last step. It does not answer while it boots, or to a step without an IMU
     * sample.
     */
    public boolean awaitsAnswer() {
        return answeredUs >= 0 && answeredUs < timeUs && (readings.fieldsUpdated & IMU_UPDATED) != 0;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        if (frame.messageId() == HilActuatorControls.ID) {
            controls.decode(frame);
            answeredUs = controls.timeUs;
            for (int motor = 0; motor < multirotor.motors(); motor++) {
                multirotor.command(motor, (controls.mode & Heartbeat.ARMED) == 0 ? 0 : controls.controls[motor]);
            }
        }
    }

    /** Moves the world on by {@link #STEP_US}, and sends what the sensors read. */
    public void step(long hostUs) {
        timeUs += STEP_US;
        multirotor.step(STEP_US * 1e-6);
        readings.fieldsUpdated = 0;
        sensors.sample(truth());
        if (hasNewFix) {
            hasNewFix = false;
            out.accept(hostUs, writer.write(fix));
        }
        readings.timeUs = timeUs;
        out.accept(hostUs, writer.write(readings));
        // PX4 numbers its compasses in the order in which it first hears them.
        long updated = readings.fieldsUpdated;
        if (hasSecondCompass && (updated & MAGNETOMETER_UPDATED) != 0) {
            readings.fieldsUpdated = MAGNETOMETER_UPDATED;
            readings.instance = 1;
            out.accept(hostUs, writer.write(readings));
            readings.fieldsUpdated = updated;
            readings.instance = 0;
        }
    }

    /**
     * Sends the truth, which SITL logs and repeats on its telemetry. Never for a board in HITL mode, which would take it
     * for its own estimate.
     */
    public void sendTruth(long hostUs) {
        Truth truth = truth();
        state.timeUs = timeUs;
        state.attitude.set(truth.attitude);
        state.rateRadS.set(truth.bodyRateRadS);
        state.latDegE7 = rounded(truth.position.latDeg() * 1e7);
        state.lonDegE7 = rounded(truth.position.lonDeg() * 1e7);
        state.altMm = rounded(truth.position.altM * 1e3);
        state.velocityCmS.set(truth.velocityMS).scale(100);
        out.accept(hostUs, writer.write(state));
    }

    private void collect(Sample sample) {
        if (sample instanceof ImuSample imu) {
            readings.gyroRadS.set(imu.gyroRadS);
            readings.accelMS2.set(imu.accelMS2);
            readings.fieldsUpdated |= IMU_UPDATED;
        } else if (sample instanceof MagSample mag) {
            readings.magGauss.set(mag.fieldGauss);
            readings.fieldsUpdated |= MAGNETOMETER_UPDATED;
        } else if (sample instanceof BaroSample baro) {
            readings.pressureHpa = baro.pressurePa / 100;
            readings.pressureAltM = Atmosphere.altitudeM(baro.pressurePa);
            readings.temperatureC = Atmosphere.temperatureK(truth().position.altM) - ZERO_CELSIUS_K;
            readings.fieldsUpdated |= BAROMETER_UPDATED;
        } else if (sample instanceof GpsSample gps) {
            collectFix(gps);
        } else if (sample instanceof VisionSample pose) {
            vision.accept(pose, sensors.clockUs());
        }
    }

    private void collectFix(GpsSample gps) {
        hasNewFix = true;
        fix.fixType = gps.fixType;
        fix.satellites = Math.max(0, gps.satellites);
        fix.latDegE7 = rounded(gps.position.latDeg() * 1e7);
        fix.lonDegE7 = rounded(gps.position.lonDeg() * 1e7);
        fix.altMm = rounded(gps.position.altM * 1e3);
        // The specification calls these dilutions, but PX4 reads them as accuracies in centimetres.
        fix.hdopE2 = centimetres(gps.horizontalAccuracyM);
        fix.vdopE2 = centimetres(gps.verticalAccuracyM);
        fix.velocityCmS.set(gps.velocityMS).scale(100);
        fix.groundSpeedCmS = rounded(gps.groundSpeedMS * 100);
        double courseDeg = Math.toDegrees(StrictMath.atan2(gps.velocityMS.y, gps.velocityMS.x));
        fix.courseCdeg = Double.isNaN(courseDeg) ? UNKNOWN_COURSE : Math.floorMod(rounded(courseDeg * 100), 36_000);
    }

    private static int centimetres(double accuracyM) {
        return rounded((Double.isNaN(accuracyM) ? ASSUMED_ACCURACY_M : accuracyM) * 100);
    }

    private static int rounded(double value) {
        return (int) Math.rint(value);
    }
}
