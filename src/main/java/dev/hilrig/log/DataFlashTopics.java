package dev.hilrig.log;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference.Provenance;
import dev.hilrig.sensor.Severity;
import java.util.List;
import java.util.regex.Pattern;

/** Decodes ArduPilot's records, in the layouts of Copter 3.1 to today's. The first of each sensor is used. */
final class DataFlashTopics {
    private static final Pattern FIRMWARE = Pattern.compile("(Ardu|APM:|Blimp|AntennaTracker)\\w* V\\d.*");
    private static final List<String> TRIMS = List.of("AHRS_TRIM_X", "AHRS_TRIM_Y", "AHRS_TRIM_Z");

    /** ArduPilot allows 10°; a far larger value is damage. */
    private static final double MAX_TRIM_RAD = 0.5;

    private static final double DEFAULT_GYRO_FILTER_HZ = 20;

    /** A second-order Butterworth filter delays slow motion by √2 / (2π f). */
    private static final double FILTER_DELAY_CYCLES = Math.sqrt(2) / (2 * Math.PI);

    private final SampleBuffers out;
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
        Triple(Layout layout, String x, String y, String z) {
            this(layout.field(x), layout.field(y), layout.field(z));
        }

        Vec3 read(ByteWindow record, Vec3 result) {
            return result.set(x.read(record), y.read(record), z.read(record));
        }
    }

    Topic of(Layout layout) {
        return switch (layout.name()) {
            case "GPS" -> gps.fixes(layout);
            case "GPA" -> gps.accuracies(layout);
            case "VISP" -> odometry.poses(layout);
            case "VISV" -> odometry.velocities(layout);
            case "MSG" -> message(layout);
            case "PARM" -> parameter(layout);
            case "MODE", "ARM", "EV", "ORGN", "CMD", "MISE" -> status.of(layout);
            default -> timeUs(layout).exists() ? firstInstance(layout, stamped(layout)) : Topic.IGNORED;
        };
    }

    private Topic stamped(Layout layout) {
        return switch (layout.name()) {
            case "IMU" -> imu(layout);
            case "MAG" -> magnetometer(layout);
            case "BARO" -> barometer(layout);
            case "ATT" -> attitude(layout, Provenance.AUTOPILOT);
            case "POS" -> place(layout, Provenance.AUTOPILOT);
            case "XKF1", "NKF1", "EKF1" -> velocity(layout, Provenance.AUTOPILOT);
            case "SIM" -> both(attitude(layout, Provenance.TRUTH), place(layout, Provenance.TRUTH));
            case "SIM2" -> velocity(layout, Provenance.TRUTH);
            default -> Topic.IGNORED;
        };
    }

    private static Field timeUs(Layout layout) {
        return layout.field("TimeUS").or(layout.field("TimeMS").scaled(1000));
    }

    /** Newer logs number the sensors and filter cores in a field; older ones name the others IMU2, MAG2 and so on. */
    private static Topic firstInstance(Layout layout, Topic topic) {
        Field instance = layout.field("I", "C");
        return (record, sink) -> {
            if (!(instance.read(record) > 0)) {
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

    private Topic imu(Layout layout) {
        Field time = timeUs(layout);
        Triple gyro = new Triple(layout, "GyrX", "GyrY", "GyrZ");
        Triple accel = new Triple(layout, "AccX", "AccY", "AccZ");
        return (record, sink) -> {
            if (!lagTold) {
                tellLag(sink, DEFAULT_GYRO_FILTER_HZ);
            }
            gps.flush(sink);
            odometry.flush(sink);
            trim(gyro.read(record, out.imu.gyroRadS));
            trim(accel.read(record, out.imu.accelMS2));
            out.passImu(sink, (long) time.read(record));
        };
    }

    private void trim(Vec3 reading) {
        boardToVehicle.rotate(reading, reading);
    }

    private void tellLag(LogSink sink, double filterHz) {
        lagTold = true;
        sink.imuLag(FILTER_DELAY_CYCLES / filterHz);
    }

    private Topic magnetometer(Layout layout) {
        Field time = timeUs(layout);
        Field healthy = layout.field("Health");
        Triple milligauss = new Triple(layout, "MagX", "MagY", "MagZ");
        return (record, sink) -> {
            if (!healthy.isFalse(record)
                    && milligauss.read(record, out.mag.fieldGauss).scale(1e-3).norm() > 0) {
                trim(out.mag.fieldGauss);
                out.pass(sink, out.mag, (long) time.read(record));
            }
        };
    }

    private Topic barometer(Layout layout) {
        Field time = timeUs(layout);
        Field healthy = layout.field("Health", "H");
        Field pressure = layout.field("Press");
        return (record, sink) -> {
            if (!healthy.isFalse(record)) {
                out.baro.pressurePa = pressure.read(record);
                out.pass(sink, out.baro, (long) time.read(record));
            }
        };
    }

    private Topic attitude(Layout layout, Provenance kind) {
        Field time = timeUs(layout);
        Triple degrees = new Triple(layout, "Roll", "Pitch", "Yaw");
        Vec3 angles = new Vec3();
        return (record, sink) -> {
            degrees.read(record, angles).scale(Math.PI / 180);
            Quat attitude = out.reference.clear(kind, (long) time.read(record)).attitude;
            if (attitude.setEuler(angles.x, angles.y, angles.z).isFinite()) {
                out.passReference(sink);
            }
        };
    }

    private Topic place(Layout layout, Provenance kind) {
        Field time = timeUs(layout);
        Triple place = new Triple(layout, "Lat", "Lng", "Alt");
        return (record, sink) -> {
            out.reference.clear(kind, (long) time.read(record));
            if (out.setPlace(
                    place.x().read(record), place.y().read(record), place.z().read(record))) {
                out.passReference(sink);
            }
        };
    }

    private Topic velocity(Layout layout, Provenance kind) {
        Field time = timeUs(layout);
        Triple velocity = new Triple(layout, "VN", "VE", "VD");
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
            sink.parameter(name, value);
        };
    }
}
