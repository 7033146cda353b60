package dev.hilrig.scenario;

import com.google.errorprone.annotations.CheckReturnValue;
import dev.hilrig.scenario.Quantity.Acceleration;
import dev.hilrig.scenario.Quantity.Angle;
import dev.hilrig.scenario.Quantity.AngularRate;
import dev.hilrig.scenario.Quantity.DataRate;
import dev.hilrig.scenario.Quantity.Length;
import dev.hilrig.scenario.Quantity.MagneticField;
import dev.hilrig.scenario.Quantity.Pressure;
import dev.hilrig.scenario.Quantity.Share;
import dev.hilrig.scenario.Quantity.Speed;
import java.time.Duration;
import java.util.List;

/**
 * Everything that can have a fault. Each constant offers the kinds that it can have, with sizes in the dimension of its readings:
 * {@code GPS.dropout()}, {@code GYRO.bias(degreesPerSecond(1))}, {@code INBOUND.loss(percent(20))}.
 *
 * <p>Three sizes are x, y and z in the body's frame, or north, east and down for GPS, vision and odometry. One size applies to all three
 * body axes; for GPS it points north, unless it is a scatter.
 */
@CheckReturnValue
public final class Faults {
    private static final List<String> BODY = List.of("x", "y", "z");
    private static final List<String> NED = List.of("north", "east", "down");

    /** Gyro and accelerometer together. */
    public static final OfSamples IMU = new OfSamples("imu");

    public static final OfTriad<AngularRate, AngularRate> GYRO = new OfTriad<>("gyro", BODY);
    public static final OfTriad<Acceleration, Acceleration> ACCELEROMETER = new OfTriad<>("accelerometer", BODY);
    public static final OfMagnetometer MAGNETOMETER = new OfMagnetometer();
    public static final OfSensor<Pressure, Pressure> BAROMETER = new OfSensor<>("barometer");

    /** The barometer, with sizes given as heights. */
    public static final OfSensor<Length, Length> BAROMETER_HEIGHT = new OfSensor<>("barometer");

    public static final OfGps GPS = new OfGps();
    public static final OfTriad<Angle, Angle> TRACKER = new OfTriad<>("tracker", BODY);

    /** A size moves the first satellite's range. */
    public static final OfSensor<Length, Speed> RAW_GNSS = new OfSensor<>("raw_gnss");

    /** The link from the vehicle to the rig. */
    public static final OfLink INBOUND = new OfLink("inbound");

    /** The link from the rig to the vehicle. */
    public static final OfLink OUTBOUND = new OfLink("outbound");

    /** The link in both directions. */
    public static final OfLink BOTH = new OfLink("both");

    /** All that the steps send to a real autopilot, as its ground station. */
    public static final OfLink COMMANDS = new OfLink("commands");

    /** The sticks and switches. */
    public static final OfLink RC = new OfLink("rc");

    public static final OfAutopilot AUTOPILOT = new OfAutopilot();
    public static final OfMotor MOTOR = new OfMotor();
    public static final OfBattery BATTERY = new OfBattery();
    public static final OfVision VISION = new OfVision();

    /** The position in the ODOMETRY that goes out. */
    public static final OfOdometry ODOMETRY = new OfOdometry();

    private Faults() {}

    /** The faults of any stream of samples. */
    public static sealed class OfSamples {
        private final String sensor;

        private OfSamples(String sensor) {
            this.sensor = sensor;
        }

        /** No samples. */
        public Fault dropout() {
            return fault("dropout");
        }

        /** The last reading repeats, with fresh stamps. */
        public Fault freeze() {
            return fault("freeze");
        }

        /** Readings are older than their stamps. */
        public Fault delay(Duration by) {
            return fault("delay").withValue("by", by);
        }

        final Fault fault(String kind) {
            return Fault.sensor(sensor, kind);
        }
    }

    /**
     * The faults of a sensor.
     *
     * @param <S> the dimension of its readings
     * @param <L> the dimension in which it clips
     */
    public static sealed class OfSensor<S extends Quantity, L extends Quantity> extends OfSamples {
        private OfSensor(String sensor) {
            super(sensor);
        }

        /** Adds a constant offset. */
        public Fault bias(S size) {
            return fault("bias").sized(size);
        }

        /** Adds an offset that grows {@link Fault#over over} a time, and then stays. */
        public Fault ramp(S size) {
            return fault("ramp").sized(size);
        }

        /** Adds white noise. */
        public Fault noise(S sigma) {
            return fault("noise").sized(sigma);
        }

        /** Adds an offset to one sample, or to one in {@link Fault#every every} period. */
        public Fault spike(S size) {
            return fault("spike").sized(size);
        }

        /** Limits the reading: for GPS its speed, and for a barometer or tracker its change from the first value. */
        public Fault clipping(L limit) {
            return fault("clipping").withValue("limit", limit);
        }
    }

    /**
     * The faults of a sensor with three axes, which can each have a size of their own.
     *
     * @param <S> the dimension of its readings
     * @param <L> the dimension in which it clips
     */
    public static sealed class OfTriad<S extends Quantity, L extends Quantity> extends OfSensor<S, L> {
        private final List<String> axes;

        private OfTriad(String sensor, List<String> axes) {
            super(sensor);
            this.axes = axes;
        }

        public Fault bias(S x, S y, S z) {
            return fault("bias").sized(axes, x, y, z);
        }

        public Fault ramp(S x, S y, S z) {
            return fault("ramp").sized(axes, x, y, z);
        }

        public Fault noise(S x, S y, S z) {
            return fault("noise").sized(axes, x, y, z);
        }

        public Fault spike(S x, S y, S z) {
            return fault("spike").sized(axes, x, y, z);
        }
    }

    /** The faults of a magnetometer. */
    public static final class OfMagnetometer extends OfTriad<MagneticField, MagneticField> {
        private OfMagnetometer() {
            super("magnetometer", BODY);
        }

        /** A field that swells and fades {@link Fault#over over} a time. */
        public Fault disturbance(MagneticField size) {
            return fault("disturbance").sized(size);
        }

        public Fault disturbance(MagneticField x, MagneticField y, MagneticField z) {
            return fault("disturbance").sized(BODY, x, y, z);
        }
    }

    /** The faults of a GPS receiver. */
    public static final class OfGps extends OfTriad<Length, Speed> {
        private OfGps() {
            super("gps", NED);
        }

        /** The position jumps, and the velocity does not. */
        public Fault glitch(Length north) {
            return fault("glitch").sized(north);
        }

        public Fault glitch(Length north, Length east, Length down) {
            return fault("glitch").sized(NED, north, east, down);
        }

        /** The position drifts away, and the velocity agrees. */
        public Fault spoof(Speed north) {
            return fault("spoof").sized(north);
        }

        public Fault spoof(Speed north, Speed east, Speed down) {
            return fault("spoof").sized(NED, north, east, down);
        }

        /** The position scatters, and the receiver admits it and reports 5 satellites. */
        public Fault poorFix(Length sigma) {
            return fault("poor_fix").sized(sigma);
        }

        /** The receiver says that it has no fix, and repeats its last coordinates. */
        public Fault noFix() {
            return fault("no_fix");
        }
    }

    /** The faults of a link. */
    public static final class OfLink {
        private final String direction;

        private OfLink(String direction) {
            this.direction = direction;
        }

        /** That share of the frames is lost. */
        public Fault loss(Share rate) {
            return Fault.link(direction, "loss").withValue("rate", rate);
        }

        /** That share of the time is lost, in bursts of that mean length. */
        public Fault bursts(Share rate, Duration length) {
            return Fault.link(direction, "bursts").withValue("rate", rate).withValue("length", length);
        }

        /** Frames come late. */
        public Fault delay(Duration by) {
            return Fault.link(direction, "delay").withValue("by", by);
        }

        /** Each frame is held for up to that long, in order. */
        public Fault jitter(Duration by) {
            return Fault.link(direction, "jitter").withValue("by", by);
        }

        /** That share of the frames is held for that long, and overtaken by later ones. */
        public Fault reordering(Share rate, Duration by) {
            return Fault.link(direction, "reordering").withValue("rate", rate).withValue("by", by);
        }

        /** That share of the frames comes twice. */
        public Fault duplication(Share rate) {
            return Fault.link(direction, "duplication").withValue("rate", rate);
        }

        /** That share of the frames has one bit flipped. */
        public Fault corruption(Share rate) {
            return Fault.link(direction, "corruption").withValue("rate", rate);
        }

        /** Frames queue for a slow link. */
        public Fault bandwidth(DataRate limit) {
            return Fault.link(direction, "bandwidth").withValue("limit", limit);
        }

        /** No frames. */
        public Fault cut() {
            return Fault.link(direction, "cut");
        }
    }

    /** The faults of an autopilot. */
    public static final class OfAutopilot {
        private OfAutopilot() {}

        /** Its clock jumps forwards, or back for a negative time. */
        public Fault clockJump(Duration by) {
            return Fault.autopilot("clock_jump").withValue("by", by);
        }

        /** Silence, by default for 2 s, and then a clock that starts again. */
        public Fault reboot() {
            return Fault.autopilot("reboot");
        }
    }

    /** The faults of the outgoing position. They act as those {@link OfSensor of a sensor} do. */
    public static final class OfOdometry {
        private OfOdometry() {}

        public Fault dropout() {
            return Fault.odometry("dropout");
        }

        public Fault bias(Length north, Length east, Length down) {
            return Fault.odometry("bias").sized(NED, north, east, down);
        }

        public Fault ramp(Length north, Length east, Length down) {
            return Fault.odometry("ramp").sized(NED, north, east, down);
        }

        public Fault noise(Length sigma) {
            return Fault.odometry("noise").sized(sigma);
        }

        public Fault spike(Length north, Length east, Length down) {
            return Fault.odometry("spike").sized(NED, north, east, down);
        }
    }

    /** The faults of a motor of the rig's physics. Motors are counted from 1, as the autopilots count them. */
    public static final class OfMotor {
        private OfMotor() {}

        public Fault stop(int number) {
            return Fault.of("vehicle", "motor", "stop").with("number", Integer.toString(number));
        }

        /** It gives only that share of its thrust. */
        public Fault weaken(int number, Share left) {
            return Fault.of("vehicle", "motor", "weaken")
                    .with("number", Integer.toString(number))
                    .withValue("to", left);
        }
    }

    /** The faults of the battery of the rig's physics. */
    public static final class OfBattery {
        private OfBattery() {}

        /** It runs down to that share of its charge. */
        public Fault drain(Share left) {
            return Fault.of("vehicle", "battery", "drain").withValue("to", left);
        }
    }

    /** The faults of visual odometry or motion capture. North and east stand for the x and y axes of its frame. */
    public static final class OfVision extends OfTriad<Length, Speed> {
        private OfVision() {
            super("vision", NED);
        }

        /** The pose drifts away, and the velocity agrees. */
        public Fault drift(Speed north, Speed east, Speed down) {
            return fault("drift").sized(NED, north, east, down);
        }

        /** Movements read longer by that share, or shorter if it is negative. */
        public Fault scale(Share by) {
            return fault("scale").withValue("by", by);
        }

        /** The heading drifts clockwise {@link Fault#over over} a time, and the path bends with it. */
        public Fault turn(Angle by) {
            return fault("turn").withValue("by", by);
        }

        /** The pose jumps. Add {@code with("reset_counter", "true")} for a sender that says so. */
        public Fault jump(Length north, Length east, Length down) {
            return fault("jump").sized(NED, north, east, down);
        }

        /** ODOMETRY repeats its last pose with a quality of -1; other messages stop. */
        public Fault lostTracking() {
            return fault("lost_tracking");
        }
    }
}
