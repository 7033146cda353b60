package dev.hilrig.log;

import static dev.hilrig.log.MadeLogs.flashFormat;
import static dev.hilrig.log.MadeLogs.flashRecord;
import static dev.hilrig.log.MadeLogs.pack;
import static dev.hilrig.log.MadeLogs.ulogMessage;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawGnssTunnel;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.mavlink.message.Vibration;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayOutputStream;
import java.util.List;

/** Writes a flight in one of the three formats, from their descriptions. The telemetry log is ArduPilot's. */
abstract class FlightWriter {
    final ByteArrayOutputStream out = new ByteArrayOutputStream();

    static FlightWriter of(Log.Format format, long dateUs) {
        return switch (format) {
            case TLOG -> new Tlog(dateUs);
            case ULOG -> new Ulog();
            case DATAFLASH -> new DataFlash();
        };
    }

    abstract void sample(Sample sample);

    /** The autopilot's estimate. */
    abstract void estimate(Reference estimate);

    abstract void status(long timeUs, boolean armed, float vibrationMS2, int clips);

    private static byte[] floats(Vec3 v) {
        return pack((float) v.x, (float) v.y, (float) v.z);
    }

    private static int e7(double degrees) {
        return (int) Math.round(degrees * 1e7);
    }

    private static double ellipsoidM(GpsSample fix) {
        return Double.isNaN(fix.geoidHeightM) ? 0 : fix.position.altM + fix.geoidHeightM;
    }

    private static double speedMS(GpsSample fix) {
        return Math.hypot(fix.velocityMS.x, fix.velocityMS.y);
    }

    private static double courseDeg(GpsSample fix) {
        return (Math.toDegrees(Math.atan2(fix.velocityMS.y, fix.velocityMS.x)) + 360) % 360;
    }

    private static final class Tlog extends FlightWriter {
        private final FrameWriter autopilot = new FrameWriter(1, 1);
        private final FrameWriter companion = new FrameWriter(1, 191);
        private final HighresImu imu = new HighresImu();
        private final long dateUs;

        Tlog(long dateUs) {
            this.dateUs = dateUs;
        }

        private void write(FrameWriter sender, Message message) {
            out.writeBytes(MadeLogs.stamped(dateUs + imu.timeUs, Frames.bytes(sender.write(message))));
        }

        @Override
        void sample(Sample sample) {
            if (sample instanceof ImuSample reading) {
                imu.timeUs = reading.timeUs;
                imu.gyroRadS.set(reading.gyroRadS);
                imu.accelMS2.set(reading.accelMS2);
                imu.fieldsUpdated |= 0x3f;
                write(autopilot, imu);
                imu.fieldsUpdated = 0;
            } else if (sample instanceof MagSample mag) {
                imu.magGauss.set(mag.fieldGauss);
                imu.fieldsUpdated = 0x1c0;
            } else if (sample instanceof BaroSample baro) {
                ScaledPressure message = new ScaledPressure();
                message.timeBootMs = baro.timeUs / 1000;
                message.pressureHpa = baro.pressurePa / 100;
                write(autopilot, message);
            } else if (sample instanceof GpsSample fix) {
                GpsRawInt message = new GpsRawInt();
                message.timeUs = fix.timeUs;
                message.fixType = fix.fixType;
                message.satellites = fix.satellites;
                message.latDegE7 = e7(fix.position.latDeg());
                message.lonDegE7 = e7(fix.position.lonDeg());
                message.altMm = (int) (fix.position.altM * 1000);
                message.groundSpeedCmS = (int) Math.round(speedMS(fix) * 100);
                message.courseCdeg = (int) (courseDeg(fix) * 100);
                message.altEllipsoidMm = (int) (ellipsoidM(fix) * 1000);
                write(autopilot, message);
                if (fix.utcUs != 0) {
                    SystemTime date = new SystemTime();
                    date.timeUnixUs = fix.utcUs;
                    date.timeBootMs = fix.timeUs / 1000;
                    write(autopilot, date);
                }
            } else if (sample instanceof VisionSample pose) {
                VisionPositionEstimate message = new VisionPositionEstimate();
                message.timeUs = pose.timeUs;
                message.positionM.set(pose.positionM);
                message.eulerRad.set(pose.attitude.rollRad(), pose.attitude.pitchRad(), pose.attitude.yawRad());
                message.covariance[0] = Double.NaN;
                write(companion, message);
            } else if (sample instanceof RawGnssSample epoch) {
                for (int part = 0; part < RawGnssTunnel.parts(epoch); part++) {
                    write(autopilot, new RawGnssTunnel().set(epoch, part));
                }
            }
        }

        @Override
        void estimate(Reference estimate) {
            AttitudeQuaternion attitude = new AttitudeQuaternion();
            attitude.timeBootMs = estimate.timeUs / 1000;
            attitude.attitude.set(estimate.attitude);
            write(autopilot, attitude);
            GlobalPositionInt place = new GlobalPositionInt();
            place.timeBootMs = estimate.timeUs / 1000;
            place.latDegE7 = e7(estimate.position.latDeg());
            place.lonDegE7 = e7(estimate.position.lonDeg());
            place.altMm = (int) (estimate.position.altM * 1000);
            place.velocityCmS.set(estimate.velocityMS).scale(100);
            write(autopilot, place);
        }

        @Override
        void status(long timeUs, boolean armed, float vibrationMS2, int clips) {
            Heartbeat heartbeat = new Heartbeat();
            heartbeat.type = 2;
            heartbeat.autopilot = 3;
            write(autopilot, heartbeat);
            Vibration vibration = new Vibration();
            vibration.timeUs = timeUs;
            vibration.level.set(0, vibrationMS2, 0);
            vibration.firstClips = clips;
            write(autopilot, vibration);
        }
    }

    private static final class Ulog extends FlightWriter {
        private static final List<String> TOPICS = List.of(
                "sensor_combined:uint64_t timestamp;float[3] gyro_rad;float[3] accelerometer_m_s2;",
                "vehicle_magnetometer:uint64_t timestamp;float[3] magnetometer_ga;",
                "vehicle_air_data:uint64_t timestamp;float baro_pressure_pa;",
                "vehicle_gps_position:uint64_t timestamp;double latitude_deg;double longitude_deg;double altitude_msl_m;"
                        + "float vel_n_m_s;float vel_e_m_s;float vel_d_m_s;uint8_t fix_type;"
                        + "double altitude_ellipsoid_m;uint64_t time_utc_usec;",
                "vehicle_attitude:uint64_t timestamp;float[4] q;",
                "vehicle_global_position:uint64_t timestamp;double lat;double lon;double alt;",
                "vehicle_status:uint64_t timestamp;uint8_t nav_state;uint8_t arming_state;",
                "vehicle_imu_status:uint64_t timestamp;uint32_t[3] accel_clipping;float accel_vibration_metric;"
                        + "float delta_angle_coning_metric;");

        Ulog() {
            out.writeBytes(MadeLogs.ULOG_HEADER);
            TOPICS.forEach(topic -> out.writeBytes(ulogMessage('F', topic)));
            for (short id = 0; id < TOPICS.size(); id++) {
                out.writeBytes(ulogMessage('A', (byte) 0, id, TOPICS.get(id).replaceAll(":.*", "")));
            }
        }

        private void write(int topic, Object... values) {
            out.writeBytes(ulogMessage('D', (short) topic, pack(values)));
        }

        private static byte[] place(Geodetic place) {
            return pack(place.latDeg(), place.lonDeg(), place.altM);
        }

        @Override
        void sample(Sample sample) {
            if (sample instanceof ImuSample imu) {
                write(0, imu.timeUs, floats(imu.gyroRadS), floats(imu.accelMS2));
            } else if (sample instanceof MagSample mag) {
                write(1, mag.timeUs, floats(mag.fieldGauss));
            } else if (sample instanceof BaroSample baro) {
                write(2, baro.timeUs, (float) baro.pressurePa);
            } else if (sample instanceof GpsSample fix) {
                write(
                        3,
                        fix.timeUs,
                        place(fix.position),
                        floats(fix.velocityMS),
                        (byte) fix.fixType,
                        ellipsoidM(fix),
                        fix.utcUs);
            }
        }

        @Override
        void estimate(Reference estimate) {
            Quat q = estimate.attitude;
            write(4, estimate.timeUs, (float) q.w, (float) q.x, (float) q.y, (float) q.z);
            write(5, estimate.timeUs, place(estimate.position));
        }

        @Override
        void status(long timeUs, boolean armed, float vibrationMS2, int clips) {
            write(6, timeUs, (byte) 2, (byte) (armed ? 2 : 1));
            write(7, timeUs, 0, 0, clips, vibrationMS2, 0f);
        }
    }

    private static final class DataFlash extends FlightWriter {
        private static final long WEEK_MS = 604_800_000;

        DataFlash() {
            out.writeBytes(Frames.join(
                    flashFormat(0x80, 89, "FMT", "BBnNZ", "Type,Length,Name,Format,Columns"),
                    flashFormat(1, 35, "IMU", "Qffffff", "TimeUS,GyrX,GyrY,GyrZ,AccX,AccY,AccZ"),
                    flashFormat(2, 23, "MAG", "Qfff", "TimeUS,MagX,MagY,MagZ"),
                    flashFormat(3, 15, "BARO", "Qf", "TimeUS,Press"),
                    flashFormat(4, 42, "GPS", "QBLLffffHI", "TimeUS,Status,Lat,Lng,Alt,Spd,GCrs,VZ,GWk,GMS"),
                    flashFormat(9, 15, "GPA", "Qf", "TimeUS,Und"),
                    flashFormat(5, 23, "ATT", "Qfff", "TimeUS,Roll,Pitch,Yaw"),
                    flashFormat(6, 23, "POS", "QLLf", "TimeUS,Lat,Lng,Alt"),
                    flashFormat(7, 12, "ARM", "QB", "TimeUS,ArmState"),
                    flashFormat(8, 28, "VIBE", "QBfffI", "TimeUS,IMU,VibeX,VibeY,VibeZ,Clip")));
        }

        private void write(int kind, Object... values) {
            out.writeBytes(flashRecord(kind, values));
        }

        private static byte[] place(Geodetic place) {
            return pack(e7(place.latDeg()), e7(place.lonDeg()), (float) place.altM);
        }

        @Override
        void sample(Sample sample) {
            if (sample instanceof ImuSample imu) {
                write(1, imu.timeUs, floats(imu.gyroRadS), floats(imu.accelMS2));
            } else if (sample instanceof MagSample mag) {
                write(2, mag.timeUs, floats(mag.fieldGauss.copy().scale(1000)));
            } else if (sample instanceof BaroSample baro) {
                write(3, baro.timeUs, (float) baro.pressurePa);
            } else if (sample instanceof GpsSample fix) {
                long gpsMs = fix.gpsTimeUs / 1000;
                Vec3 motion = new Vec3(speedMS(fix), courseDeg(fix), fix.velocityMS.z);
                write(
                        4,
                        fix.timeUs,
                        (byte) fix.fixType,
                        place(fix.position),
                        floats(motion),
                        (short) (gpsMs / WEEK_MS),
                        (int) (gpsMs % WEEK_MS));
                if (!Double.isNaN(fix.geoidHeightM)) {
                    write(9, fix.timeUs, (float) -fix.geoidHeightM);
                }
            }
        }

        @Override
        void estimate(Reference estimate) {
            Quat q = estimate.attitude;
            write(5, estimate.timeUs, floats(new Vec3(q.rollRad(), q.pitchRad(), q.yawRad()).scale(180 / Math.PI)));
            write(6, estimate.timeUs, place(estimate.position));
        }

        @Override
        void status(long timeUs, boolean armed, float vibrationMS2, int clips) {
            write(7, timeUs, (byte) (armed ? 1 : 0));
            write(8, timeUs, (byte) 0, 0f, vibrationMS2, 0f, clips);
            write(8, timeUs, (byte) 1, 99f, 99f, 99f, (int) timeUs);
        }
    }
}
