package dev.hilrig.sim.backend;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Multirotor;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorSuite;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.UnaryOperator;

/**
 * ArduPilot's JSON backend, in strict lockstep: a packet of servo pulses in, one line of state out. Only the IMU is ours;
 * ArduPilot makes its GPS, barometer and compass from the true state.
 */
public final class ArduPilotBackend {
    /** Two steps to each turn of ArduCopter's 400 Hz main loop. */
    public static final long STEP_US = 1250;

    /** ArduPilot's Earth is a sphere of this radius. */
    public static final double EARTH_RADIUS_M = 6_378_100;

    private static final int MAGIC_16_SERVOS = 18458;
    private static final int MAGIC_32_SERVOS = 29569;
    private static final int SHORTEST_PACKET = 40;
    private static final int LONGEST_ANSWER = 1024;
    private static final int COUNT_AT = 4;
    private static final int PULSES_AT = 8;
    private static final double IDLE_PULSE_US = 1000;
    private static final double PULSE_RANGE_US = 1000;

    /** ArduPilot cuts each step down to whole microseconds, so this margin keeps a rounding error from losing one. */
    private static final double STAMP_MARGIN_US = 0.01;

    private final Multirotor multirotor;
    private final SensorSuite sensors;
    private final Geodetic home;
    private final ImuSample imu = new ImuSample();
    private final Vec3 positionM = new Vec3();
    private final byte[] digits = new byte[19];
    private final byte[] text = new byte[LONGEST_ANSWER];
    private final ByteBuffer answer = ByteBuffer.allocateDirect(LONGEST_ANSWER);
    private int length;

    private VisionListener vision = VisionListener.NONE;
    private int lastCount;
    private long steps;

    /** {@code faults} puts a stage between the sensors and the autopilot. */
    public ArduPilotBackend(SimSetup setup, Airframe airframe, UnaryOperator<SampleSink> faults) {
        multirotor = new Multirotor(airframe, setup.site(), setup.wind(), setup.seed());
        home = setup.site().place();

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

    /** Whether it is a servo packet, and no repeat. */
    public boolean asksForAStep(ByteBuffer datagram) {
        ByteBuffer packet = datagram.slice().order(ByteOrder.LITTLE_ENDIAN);
        return packet.remaining() >= SHORTEST_PACKET
                && (packet.getChar(0) == MAGIC_16_SERVOS || packet.getChar(0) == MAGIC_32_SERVOS)
                && (steps == 0 || packet.getInt(COUNT_AT) != lastCount);
    }

    /** Takes one step, for a packet that {@link #asksForAStep}. The answer's buffer is reused. */
    public ByteBuffer answer(ByteBuffer datagram) {
        ByteBuffer packet = datagram.slice().order(ByteOrder.LITTLE_ENDIAN);
        int count = packet.getInt(COUNT_AT);
        if (count < lastCount) {
            // It has restarted, and takes its clock from ours.
            steps = 0;
        }
        lastCount = count;
        for (int motor = 0; motor < multirotor.motors(); motor++) {
            multirotor.command(motor, (packet.getChar(PULSES_AT + 2 * motor) - IDLE_PULSE_US) / PULSE_RANGE_US);
        }
        steps++;
        multirotor.step(STEP_US * 1e-6);
        sensors.sample(truth());
        return describe(truth());
    }

    private void collect(Sample sample) {
        if (sample instanceof ImuSample newest) {
            imu.set(newest);
        } else if (sample instanceof VisionSample pose) {
            vision.accept(pose, sensors.clockUs());
        }
    }

    /** ArduPilot's parser wants a line break on both sides, and no space after a colon. */
    private ByteBuffer describe(Truth truth) {
        length = 0;
        append("\n{\"timestamp\":", steps * (STEP_US + STAMP_MARGIN_US) * 1e-6);
        append(",\"imu\":{\"gyro\":[", imu.gyroRadS);
        append("],\"accel_body\":[", imu.accelMS2);
        append("]},\"position\":[", onTheSphere(truth.position));
        append("],\"velocity\":[", truth.velocityMS);
        append("],\"quaternion\":[", truth.attitude.w);
        append(",", truth.attitude.x);
        append(",", truth.attitude.y);
        append(",", truth.attitude.z);
        append("]}\n");
        return answer.clear().put(text, 0, length).flip();
    }

    /** The offset from home that ArduPilot will turn back into exactly this latitude and longitude. */
    private Vec3 onTheSphere(Geodetic place) {
        double eastRad = Wgs84.wrapRad(place.lonRad - home.lonRad);
        return positionM.set(
                (place.latRad - home.latRad) * EARTH_RADIUS_M,
                eastRad * EARTH_RADIUS_M * StrictMath.cos((place.latRad + home.latRad) / 2),
                home.altM - place.altM);
    }

    private void append(String before, Vec3 vector) {
        append(before, vector.x);
        append(",", vector.y);
        append(",", vector.z);
    }

    /** As a whole number of billionths, which is much quicker to write than a float's shortest digits. */
    private void append(String before, double value) {
        append(before);
        long billionths = Math.round(Math.abs(value) * 1e9);
        if (value < 0 && billionths > 0) {
            text[length++] = '-';
        }
        int first = digits.length;
        do {
            digits[--first] = (byte) ('0' + billionths % 10);
            billionths /= 10;
        } while (billionths > 0);
        System.arraycopy(digits, first, text, length, digits.length - first);
        length += digits.length - first;
        append("e-9");
    }

    private void append(String ascii) {
        for (int i = 0; i < ascii.length(); i++) {
            text[length++] = (byte) ascii.charAt(i);
        }
    }
}
