package dev.hilrig.log;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Reference.Provenance;

/** Decodes PX4's topics, in the layouts of 2016 to today's. Only calibrated sensors in the body frame are used. */
final class UlogTopics {
    private static final long OLDEST_SAMPLE_US = 1_000_000;
    private static final long SELECTED_GPS_TIMEOUT_US = 3_000_000;
    private static final double LONGEST_INTEGRAL_S = 0.1;
    private static final int FIX_RTK = 6;

    private final SampleBuffers out;
    private double imuLagS;
    private long selectedGpsUntilUs;

    UlogTopics(SampleBuffers out) {
        this.out = out;
    }

    /** When a record's values were measured, which newer layouts tell apart from when they were published. */
    private record Stamp(Field published, Field sampled) {
        Stamp(Layout layout) {
            this(layout.field("timestamp"), layout.field("timestamp_sample"));
        }

        long us(ByteWindow record) {
            double publishedUs = published.read(record);
            double sampledUs = sampled.read(record);
            return (long)
                    (sampledUs > 0 && Math.abs(publishedUs - sampledUs) < OLDEST_SAMPLE_US ? sampledUs : publishedUs);
        }
    }

    Topic of(Layout layout) {
        return switch (layout.name()) {
            case "sensor_combined" -> combined(layout);
            case "vehicle_magnetometer" -> magnetometer(layout);
            case "vehicle_air_data" -> airData(layout);
            case "vehicle_gps_position" -> gps(layout, true);
            case "sensor_gps" -> gps(layout, false);
            case "vehicle_attitude" -> attitude(layout, Provenance.AUTOPILOT);
            case "vehicle_global_position" -> place(layout, Provenance.AUTOPILOT);
            case "vehicle_local_position" -> velocity(layout, Provenance.AUTOPILOT);
            case "vehicle_attitude_groundtruth" -> attitude(layout, Provenance.TRUTH);
            case "vehicle_global_position_groundtruth" -> place(layout, Provenance.TRUTH);
            case "vehicle_local_position_groundtruth" -> velocity(layout, Provenance.TRUTH);
            case "vehicle_visual_odometry" -> new UlogOdometry(out, LoggedOdometry.PoseRecord.PX4_VISION, layout);
            case "vehicle_mocap_odometry" -> new UlogOdometry(out, LoggedOdometry.PoseRecord.PX4_MOCAP, layout);
            default -> UlogStatus.of(layout);
        };
    }

    private Topic combined(Layout layout) {
        Field time = layout.field("timestamp");
        Field gyro = layout.field("gyro_rad");
        Field accel = layout.field("accelerometer_m_s2");
        Field integral = layout.field("gyro_integral_dt");
        Field integralS = integral.type() == Field.Storage.F32 ? integral : integral.scaled(1e-6);
        Topic embeddedSensors = embeddedSensors(layout);
        return (record, sink) -> {
            // Each sample is the mean over the interval that ends at its stamp.
            double lagS = integralS.read(record) / 2;
            if (lagS > 0 && lagS < LONGEST_INTEGRAL_S / 2 && imuLagS == 0) {
                imuLagS = lagS;
                sink.imuLag(lagS);
            }
            read(gyro, record, out.imu.gyroRadS);
            read(accel, record, out.imu.accelMS2);
            out.passImu(sink, (long) time.read(record));
            embeddedSensors.read(record, sink);
        };
    }

    /** Before 1.8 the magnetometer and barometer were fields of sensor_combined, with stamps relative to its own. */
    private Topic embeddedSensors(Layout layout) {
        Field field = layout.field("magnetometer_ga");
        Field fieldAge = layout.field("magnetometer_timestamp_relative");
        Field altitude = layout.field("baro_alt_meter");
        Field altitudeAge = layout.field("baro_timestamp_relative");
        return (record, sink) -> {
            long magUs = out.imu.timeUs + (long) fieldAge.read(record);
            if (Math.abs(fieldAge.read(record)) < OLDEST_SAMPLE_US
                    && read(field, record, out.mag.fieldGauss).norm() > 0) {
                out.pass(sink, out.mag, magUs);
            }
            long baroUs = out.imu.timeUs + (long) altitudeAge.read(record);
            if (Math.abs(altitudeAge.read(record)) < OLDEST_SAMPLE_US && baroUs != out.baro.timeUs) {
                out.baro.pressurePa = Atmosphere.pressurePa(altitude.read(record));
                out.pass(sink, out.baro, baroUs);
            }
        };
    }

    private Topic magnetometer(Layout layout) {
        Stamp stamp = new Stamp(layout);
        Field field = layout.field("magnetometer_ga");
        return (record, sink) -> {
            if (read(field, record, out.mag.fieldGauss).norm() > 0) {
                out.pass(sink, out.mag, stamp.us(record));
            }
        };
    }

    private Topic airData(Layout layout) {
        Stamp stamp = new Stamp(layout);
        Field pressure = layout.field("baro_pressure_pa");
        return (record, sink) -> {
            out.baro.pressurePa = pressure.read(record);
            out.pass(sink, out.baro, stamp.us(record));
        };
    }

    /** The first receiver's own topic is used only while the one that PX4 selected is not logged. */
    private Topic gps(Layout layout, boolean selected) {
        Stamp stamp = new Stamp(layout);
        Field lat = layout.field("latitude_deg").or(layout.field("lat").scaled(1e-7));
        Field lon = layout.field("longitude_deg").or(layout.field("lon").scaled(1e-7));
        Field alt = layout.field("altitude_msl_m").or(layout.field("alt").scaled(1e-3));
        Field fixType = layout.field("fix_type");
        Field satellites = layout.field("satellites_used");
        Field utc = layout.field("time_utc_usec");
        Topic motion = gpsMotion(layout);
        return (record, sink) -> {
            if (selected) {
                selectedGpsUntilUs = out.hostUs() + SELECTED_GPS_TIMEOUT_US;
            } else if (out.hostUs() < selectedGpsUntilUs) {
                return;
            }
            GpsSample fix = out.gps;
            // Above RTK comes "extrapolated", which is no measurement.
            fix.fixType = fixType.read(record) <= FIX_RTK ? (int) fixType.read(record) : 0;
            fix.satellites = satellites.read(record) > 0 ? (int) satellites.read(record) : -1;
            fix.position.set(Math.toRadians(lat.read(record)), Math.toRadians(lon.read(record)), alt.read(record));
            motion.read(record, sink);
            if (fix.fixType >= GpsSample.FIX_3D) {
                sink.date((long) utc.read(record));
            }
            out.pass(sink, fix, stamp.us(record));
        };
    }

    private Topic gpsMotion(Layout layout) {
        Field north = layout.field("vel_n_m_s");
        Field east = layout.field("vel_e_m_s");
        Field down = layout.field("vel_d_m_s");
        Field valid = layout.field("vel_ned_valid");
        Field hdop = layout.field("hdop");
        Field vdop = layout.field("vdop");
        Field horizontal = layout.field("eph");
        Field vertical = layout.field("epv");
        // Despite its name, this field is a standard deviation and not a variance.
        Field speed = layout.field("s_variance_m_s");
        return (record, sink) -> {
            GpsSample fix = out.gps;
            Vec3 velocity = fix.velocityMS.set(north.read(record), east.read(record), down.read(record));
            if (valid.isFalse(record)) {
                velocity.fill(Double.NaN);
            }
            fix.groundSpeedMS = Math.sqrt(velocity.x * velocity.x + velocity.y * velocity.y);
            fix.hdop = hdop.readPositive(record);
            fix.vdop = vdop.readPositive(record);
            fix.horizontalAccuracyM = horizontal.readPositive(record);
            fix.verticalAccuracyM = vertical.readPositive(record);
            fix.speedAccuracyMS = speed.readPositive(record);
        };
    }

    private Topic attitude(Layout layout, Provenance kind) {
        Stamp stamp = new Stamp(layout);
        Field q = layout.field("q");
        return (record, sink) -> {
            Quat attitude = out.reference.clear(kind, stamp.us(record)).attitude;
            attitude.set(q.read(record, 0), q.read(record, 1), q.read(record, 2), q.read(record, 3));
            if (Math.abs(attitude.norm() - 1) < 0.1) {
                attitude.normalize();
                out.passReference(sink);
            }
        };
    }

    private Topic place(Layout layout, Provenance kind) {
        Stamp stamp = new Stamp(layout);
        Field lat = layout.field("lat");
        Field lon = layout.field("lon");
        Field alt = layout.field("alt");
        Field valid = flag(layout, kind, "lat_lon_valid");
        return (record, sink) -> {
            out.reference.clear(kind, stamp.us(record));
            if (!valid.isFalse(record) && out.setPlace(lat.read(record), lon.read(record), alt.read(record))) {
                out.passReference(sink);
            }
        };
    }

    private Topic velocity(Layout layout, Provenance kind) {
        Stamp stamp = new Stamp(layout);
        Field north = layout.field("vx");
        Field east = layout.field("vy");
        Field down = layout.field("vz");
        Field valid = flag(layout, kind, "v_xy_valid");
        return (record, sink) -> {
            out.reference.clear(kind, stamp.us(record));
            out.reference.velocityMS.set(north.read(record), east.read(record), down.read(record));
            if (!valid.isFalse(record) && out.reference.velocityMS.isFinite()) {
                out.passReference(sink);
            }
        };
    }

    /** A validity flag. It is ignored for the truth, since simulators leave those flags unset. */
    private static Field flag(Layout layout, Provenance kind, String name) {
        return kind == Provenance.TRUTH ? Field.MISSING : layout.field(name);
    }

    private static Vec3 read(Field array, ByteWindow record, Vec3 result) {
        return result.set(array.read(record, 0), array.read(record, 1), array.read(record, 2));
    }
}
