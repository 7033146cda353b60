package dev.hilrig.log;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference.Provenance;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.Severity;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Decodes ArduPilot's records, in the layouts of Copter 3.1 to today's. */
final class DataFlashTopics {
    private static final Pattern FIRMWARE = Pattern.compile("(Ardu|APM:|Blimp|AntennaTracker)\\w* V\\d.*");
    private static final List<String> TRIMS = List.of("AHRS_TRIM_X", "AHRS_TRIM_Y", "AHRS_TRIM_Z");

    /** ArduPilot allows 10°; a far larger value is damage. */
    private static final double MAX_TRIM_RAD = 0.5;

    private static final double DEFAULT_GYRO_FILTER_HZ = 20;

    /** A second-order Butterworth filter delays slow motion by √2 / (2π f). */
    private static final double FILTER_DELAY_CYCLES = Math.sqrt(2) / (2 * Math.PI);

    /** The names under which a sensor could come in another release. */
    private static final Map<Sensor, Pattern> SENSOR_NAMES = Map.of(
            Sensor.IMU, Pattern.compile("(IMU|IMT|ACC|GYR)\\w?"),
            Sensor.MAGNETOMETER, Pattern.compile("MAG\\w?"),
            Sensor.BAROMETER, Pattern.compile("BAR\\w?"),
            Sensor.GPS, Pattern.compile("(GPS|GNS)\\w?"));

    private final SampleBuffers out;
    private final DataFlashChoice choice = new DataFlashChoice();
    private final DataFlashGps gps;
    private final DataFlashOdometry odometry;
    private final DataFlashStatus status = new DataFlashStatus();
    private final Vec3 trimRad = new Vec3();

    /** ArduPilot logs its sensors on the board's axes, and its attitude on the vehicle's. */
    private final Quat boardToVehicle = new Quat();

    private boolean lagTold;

    DataFlashTopics(SampleBuffers out) {
        this.out = out;
        gps = new DataFlashGps(out);
        odometry = new DataFlashOdometry(out);
    }

    /** Three fields that make a vector. */
    private record Triple(Field x, Field y, Field z) {
        Triple(NeededFields needed, String x, String y, String z) {
            this(needed.field(x), needed.field(y), needed.field(z));
        }

        Vec3 read(ByteWindow record, Vec3 result) {
            return result.set(x.read(record), y.read(record), z.read(record));
        }
    }

    Topic of(Layout layout) {
        return switch (layout.name()) {
            case "GPS", "GPS2", "GPSB" -> gps.fixes(layout);
            case "GPA", "GPA2", "GPAB" -> gps.accuracies(layout);
            case "VISP" -> odometry.poses(layout);
            case "VISV" -> odometry.velocities(layout);
            case "MSG" -> message(layout);
            case "PARM" -> parameter(layout);
            case "MODE", "ARM", "EV", "ORGN", "CMD", "MISE", "VIBE" -> status.of(layout);
            case "XKF4" -> choice.lanes(layout, 3);
            case "NKF4" -> choice.lanes(layout, 2);
            case "XKFS" -> choice.laneSensors(layout);
            default -> stamped(layout);
        };
    }

    private Topic stamped(Layout layout) {
        NeededFields needed = new NeededFields(layout);
        Field time =
                needed.require(layout.field("TimeUS").or(layout.field("TimeMS").scaled(1000)), "TimeUS");
        Topic topic = switch (layout.name()) {
            case "IMU", "IMU2", "IMU3" -> imu(layout, needed, time);
            case "MAG", "MAG2", "MAG3" -> magnetometer(layout, needed, time);
            case "BARO", "BAR2", "BAR3" -> barometer(layout, needed, time);
            case "ATT" -> attitude(needed, time, Provenance.AUTOPILOT);
            case "POS" -> place(needed, time, Provenance.AUTOPILOT);
            case "XKF1", "NKF1", "EKF1" -> firstCore(layout, velocity(needed, time, Provenance.AUTOPILOT));
            case "SIM" -> both(attitude(needed, time, Provenance.TRUTH), place(needed, time, Provenance.TRUTH));
            case "SIM2" -> velocity(needed, time, Provenance.TRUTH);
            default -> null;
        };
        return topic == null
                ? NeededFields.unknown(layout, SENSOR_NAMES)
                : needed.checked(time.exists() ? topic : Topic.IGNORED);
    }

    private static Topic firstCore(Layout layout, Topic topic) {
        Field core = layout.field("C");
        return (record, sink) -> {
            if (!(core.read(record) > 0)) {
                topic.read(record, sink);
            }
        };
    }

    private static Topic both(Topic first, Topic second) {
        return (record, sink) -> {
            first.read(record, sink);
            second.read(record, sink);
        };
    }

    private Topic imu(Layout layout, NeededFields needed, Field time) {
        DataFlashInstances instances = new DataFlashInstances(layout);
        Triple gyro = new Triple(needed, "GyrX", "GyrY", "GyrZ");
        Triple accel = new Triple(needed, "AccX", "AccY", "AccZ");
        Field gyroHealthy = layout.field("GH", "GyHlt");
        Field accelHealthy = layout.field("AH", "AcHlt");
        return (record, sink) -> {
            if (!lagTold) {
                tellLag(sink, DEFAULT_GYRO_FILTER_HZ);
            }
            gps.flush(sink);
            odometry.flush(sink);
            int instance = instances.of(record);
            if (instance >= 0) {
                trim(gyro.read(record, out.imu.gyroRadS));
                trim(accel.read(record, out.imu.accelMS2));
                boolean healthy = !gyroHealthy.isFalse(record) && !accelHealthy.isFalse(record);
                out.passImu(sink, instances.sensor(instance), (long) time.read(record), healthy);
            }
        };
    }

    private void trim(Vec3 reading) {
        boardToVehicle.rotate(reading, reading);
    }

    private void tellLag(LogSink sink, double filterHz) {
        lagTold = true;
        sink.imuLag(FILTER_DELAY_CYCLES / filterHz);
    }

    private Topic magnetometer(Layout layout, NeededFields needed, Field time) {
        DataFlashInstances instances = new DataFlashInstances(layout);
        Field healthy = layout.field("Health");
        Triple milligauss = new Triple(needed, "MagX", "MagY", "MagZ");
        return (record, sink) -> {
            int instance = instances.of(record);
            if (instance >= 0) {
                trim(milligauss.read(record, out.mag.fieldGauss).scale(1e-3));
                out.pass(sink, instances.sensor(instance), out.mag, (long) time.read(record), !healthy.isFalse(record));
            }
        };
    }

    private Topic barometer(Layout layout, NeededFields needed, Field time) {
        DataFlashInstances instances = new DataFlashInstances(layout);
        Field healthy = layout.field("Health", "H");
        Field pressure = needed.field("Press");
        return (record, sink) -> {
            int instance = instances.of(record);
            if (instance >= 0) {
                out.baro.pressurePa = pressure.read(record);
                out.pass(
                        sink, instances.sensor(instance), out.baro, (long) time.read(record), !healthy.isFalse(record));
            }
        };
    }

    private Topic attitude(NeededFields needed, Field time, Provenance kind) {
        Triple degrees = new Triple(needed, "Roll", "Pitch", "Yaw");
        Vec3 angles = new Vec3();
        return (record, sink) -> {
            degrees.read(record, angles).scale(Math.PI / 180);
            Quat attitude = out.reference.clear(kind, (long) time.read(record)).attitude;
            if (attitude.setEuler(angles.x, angles.y, angles.z).isFinite()) {
                out.passReference(sink);
            }
        };
    }

    private Topic place(NeededFields needed, Field time, Provenance kind) {
        Triple place = new Triple(needed, "Lat", "Lng", "Alt");
        return (record, sink) -> {
            out.reference.clear(kind, (long) time.read(record));
            if (out.setPlace(
                    place.x().read(record), place.y().read(record), place.z().read(record))) {
                out.passReference(sink);
            }
        };
    }

    private Topic velocity(NeededFields needed, Field time, Provenance kind) {
        Triple velocity = new Triple(needed, "VN", "VE", "VD");
        return (record, sink) -> {
            out.reference.clear(kind, (long) time.read(record));
            if (velocity.read(record, out.reference.velocityMS).isFinite()) {
                out.passReference(sink);
            }
        };
    }

    private Topic message(Layout layout) {
        Field message = layout.field("Message");
        return (record, sink) -> {
            String text = message.readText(record);
            if (FIRMWARE.matcher(text).matches()) {
                sink.firmware(text);
                status.firmware(text, sink);
            }
            status.text(text, sink);
            // The log does not keep the severity.
            sink.text(out.hostUs(), Severity.INFO, text);
        };
    }

    private Topic parameter(Layout layout) {
        Field nameField = layout.field("Name");
        Field valueField = layout.field("Value");
        return (record, sink) -> {
            String name = nameField.readText(record);
            double value = valueField.read(record);
            if (name.equals("INS_GYRO_FILTER") && value >= 5) {
                tellLag(sink, value);
            }
            int trimAxis = TRIMS.indexOf(name);
            if (trimAxis >= 0 && Math.abs(value) < MAX_TRIM_RAD) {
                trimRad.set(trimAxis, value);
                boardToVehicle.setEuler(trimRad.x, trimRad.y, trimRad.z);
            }
            choice.parameter(name, value);
            sink.parameter(name, value);
        };
    }
}
