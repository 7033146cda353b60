package dev.hilrig.log;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.log.SampleBuffers.LoggedSensor;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference.Provenance;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.selection.SensorSource;
import java.util.Map;
import java.util.regex.Pattern;

/** Decodes PX4's topics, in the layouts of 2016 to today's. Only calibrated sensors in the body frame are used. */
final class UlogTopics {
    private static final long OLDEST_SAMPLE_US = 1_000_000;
    private static final double LONGEST_INTEGRAL_S = 0.1;
    private static final double HIGHEST_PRESSURE_HPA = 2000;

    /** The names under which a sensor could come in another release. */
    private static final Map<Sensor, Pattern> SENSOR_NAMES = Map.of(
            Sensor.IMU, named("imu|gyro|accel|combined"),
            Sensor.MAGNETOMETER, named("mag"),
            Sensor.BAROMETER, named("baro|air_data|pressure"),
            Sensor.GPS, named("gps|gnss"));

    private final SampleBuffers out;
    private final UlogGnss gnss;
    private double imuLagS;

    UlogTopics(SampleBuffers out) {
        this.out = out;
        gnss = new UlogGnss(out);
    }

    private static Pattern named(String words) {
        return Pattern.compile("(?!.*(status|relative|preflight))(sensor|vehicle)_\\w{0,30}(" + words + ")\\w{0,30}");
    }

    /** When a record's values were measured, which newer layouts tell apart from when they were published. */
    record Stamp(Field published, Field sampled) {
        Stamp(Layout layout, NeededFields needed) {
            this(needed.field("timestamp"), layout.field("timestamp_sample"));
        }

        long us(ByteWindow record) {
            double publishedUs = published.read(record);
            double sampledUs = sampled.read(record);
            return (long)
                    (sampledUs > 0 && Math.abs(publishedUs - sampledUs) < OLDEST_SAMPLE_US ? sampledUs : publishedUs);
        }
    }

    /** Each instance of a sensor's topic is another sensor. Of the other topics, only the first is read. */
    Topic of(Layout layout, int instance) {
        if (instance >= SensorSource.MOST_INSTANCES) {
            return Topic.IGNORED;
        }
        String name = layout.name();
        LoggedSensor selected = new LoggedSensor(name, SensorSource.SELECTED, 0);
        LoggedSensor own = new LoggedSensor(name + "[" + instance + "]", instance, 1);
        // These are logged slowly as a rule, and PX4 has made its choice among them.
        LoggedSensor lastResort = new LoggedSensor(name + "[" + instance + "]", instance, SensorSource.LAST_RESORT);
        return switch (name) {
            case "sensor_combined" -> instance == 0 ? combined(layout, selected) : Topic.IGNORED;
            case "vehicle_imu" -> integrated(layout, lastResort);
            case "vehicle_magnetometer" -> magnetometer(layout, instance == 0 ? selected : own);
            case "vehicle_air_data" -> barometer(layout, instance == 0 ? selected : own, "baro_pressure_pa");
            case "sensor_baro" -> barometer(layout, lastResort, "pressure");
            case "vehicle_gps_position", "vehicle_gnss" -> gnss.fixes(layout, instance == 0 ? selected : own);
            case "sensor_gps", "sensor_gnss" -> gnss.fixes(layout, own);
            default -> instance == 0 ? single(layout) : Topic.IGNORED;
        };
    }

    private Topic single(Layout layout) {
        return switch (layout.name()) {
            case "vehicle_gnss_heading" -> gnss.headings(layout);
            case "vehicle_attitude" -> attitude(layout, Provenance.AUTOPILOT);
            case "vehicle_global_position" -> place(layout, Provenance.AUTOPILOT);
            case "vehicle_local_position" -> velocity(layout, Provenance.AUTOPILOT);
            case "vehicle_attitude_groundtruth" -> attitude(layout, Provenance.TRUTH);
            case "vehicle_global_position_groundtruth" -> place(layout, Provenance.TRUTH);
            case "vehicle_local_position_groundtruth" -> velocity(layout, Provenance.TRUTH);
            case "vehicle_visual_odometry" -> new UlogOdometry(out, LoggedOdometry.PoseRecord.PX4_VISION, layout);
            case "vehicle_mocap_odometry" -> new UlogOdometry(out, LoggedOdometry.PoseRecord.PX4_MOCAP, layout);
            default -> {
                Topic unknown = NeededFields.unknown(layout, SENSOR_NAMES);
                Topic status = UlogStatus.of(layout);
                yield status.equals(Topic.IGNORED) ? unknown : status;
            }
        };
    }

    private Topic combined(Layout layout, LoggedSensor sensor) {
        NeededFields needed = new NeededFields(layout);
        Field time = needed.field("timestamp");
        Field gyro = needed.field("gyro_rad");
        Field accel = needed.field("accelerometer_m_s2");
        Field integral = layout.field("gyro_integral_dt");
        Field integralS = integral.type() == Field.Storage.F32 ? integral : integral.scaled(1e-6);
        Topic embeddedSensors = embeddedSensors(layout);
        return needed.checked((record, sink) -> {
            // Each sample is the mean over the interval that ends at its stamp.
            double lagS = integralS.read(record) / 2;
            if (lagS > 0 && lagS < LONGEST_INTEGRAL_S / 2 && imuLagS == 0) {
                imuLagS = lagS;
                sink.imuLag(lagS);
            }
            read(gyro, record, out.imu.gyroRadS);
            read(accel, record, out.imu.accelMS2);
            out.passImu(sink, sensor, (long) time.read(record), true);
            embeddedSensors.read(record, sink);
        });
    }

    /** One IMU's changes of angle and velocity, over times in microseconds. */
    private Topic integrated(Layout layout, LoggedSensor sensor) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field angle = needed.field("delta_angle");
        Field velocity = needed.field("delta_velocity");
        Field angleUs = needed.field("delta_angle_dt");
        Field velocityUs = needed.field("delta_velocity_dt");
        return needed.checked((record, sink) -> {
            read(angle, record, out.imu.gyroRadS).scale(1e6 / angleUs.read(record));
            read(velocity, record, out.imu.accelMS2).scale(1e6 / velocityUs.read(record));
            out.passImu(sink, sensor, stamp.us(record), true);
        });
    }

    /** Before 1.8 the magnetometer and barometer were fields of sensor_combined, with stamps relative to its own. */
    private Topic embeddedSensors(Layout layout) {
        Field field = layout.field("magnetometer_ga");
        Field fieldAge = layout.field("magnetometer_timestamp_relative");
        Field altitude = layout.field("baro_alt_meter");
        Field altitudeAge = layout.field("baro_timestamp_relative");
        LoggedSensor compass = new LoggedSensor(layout.name(), SensorSource.SELECTED, 0);
        LoggedSensor barometer = new LoggedSensor(layout.name(), SensorSource.SELECTED, 0);
        return (record, sink) -> {
            if (Math.abs(fieldAge.read(record)) < OLDEST_SAMPLE_US) {
                read(field, record, out.mag.fieldGauss);
                out.pass(sink, compass, out.mag, out.imu.timeUs + (long) fieldAge.read(record), true);
            }
            long baroUs = out.imu.timeUs + (long) altitudeAge.read(record);
            if (Math.abs(altitudeAge.read(record)) < OLDEST_SAMPLE_US && barometer.isNew(baroUs)) {
                out.baro.pressurePa = Atmosphere.pressurePa(altitude.read(record));
                out.pass(sink, barometer, out.baro, baroUs, true);
            }
        };
    }

    private Topic magnetometer(Layout layout, LoggedSensor sensor) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field field = needed.field("magnetometer_ga");
        return needed.checked((record, sink) -> {
            read(field, record, out.mag.fieldGauss);
            out.pass(sink, sensor, out.mag, stamp.us(record), true);
        });
    }

    private Topic barometer(Layout layout, LoggedSensor sensor, String pressureName) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field pressure = needed.field(pressureName);
        // Before 1.13, sensor_baro was in hPa.
        boolean mayBeHpa = !pressureName.endsWith("_pa");
        return needed.checked((record, sink) -> {
            double value = pressure.read(record);
            out.baro.pressurePa = mayBeHpa && value < HIGHEST_PRESSURE_HPA ? 100 * value : value;
            out.pass(sink, sensor, out.baro, stamp.us(record), true);
        });
    }

    private Topic attitude(Layout layout, Provenance kind) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field q = needed.field("q");
        return needed.checked((record, sink) -> {
            Quat attitude = out.reference.clear(kind, stamp.us(record)).attitude;
            attitude.set(q.read(record, 0), q.read(record, 1), q.read(record, 2), q.read(record, 3));
            if (Math.abs(attitude.norm() - 1) < 0.1) {
                attitude.normalize();
                out.passReference(sink);
            }
        });
    }

    private Topic place(Layout layout, Provenance kind) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field lat = needed.field("lat");
        Field lon = needed.field("lon");
        Field alt = needed.field("alt");
        Field valid = flag(layout, kind, "lat_lon_valid");
        return needed.checked((record, sink) -> {
            out.reference.clear(kind, stamp.us(record));
            if (!valid.isFalse(record) && out.setPlace(lat.read(record), lon.read(record), alt.read(record))) {
                out.passReference(sink);
            }
        });
    }

    private Topic velocity(Layout layout, Provenance kind) {
        NeededFields needed = new NeededFields(layout);
        Stamp stamp = new Stamp(layout, needed);
        Field north = needed.field("vx");
        Field east = needed.field("vy");
        Field down = needed.field("vz");
        Field valid = flag(layout, kind, "v_xy_valid");
        return needed.checked((record, sink) -> {
            out.reference.clear(kind, stamp.us(record));
            out.reference.velocityMS.set(north.read(record), east.read(record), down.read(record));
            if (!valid.isFalse(record) && out.reference.velocityMS.isFinite()) {
                out.passReference(sink);
            }
        });
    }

    /** A validity flag. It is ignored for the truth, since simulators leave those flags unset. */
    private static Field flag(Layout layout, Provenance kind, String name) {
        return kind == Provenance.TRUTH ? Field.MISSING : layout.field(name);
    }

    private static Vec3 read(Field array, ByteWindow record, Vec3 result) {
        return result.set(array.read(record, 0), array.read(record, 1), array.read(record, 2));
    }
}
