package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawGnssTunnel;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sensor.VisionSample;

/**
 * Turns one vehicle's sensor messages into samples in SI units on its IMU's clock, each reading once. It never looks at
 * a message that holds the truth or the autopilot's estimate, not even for the time.
 */
public final class SensorDecoder {
    private static final int IMU_UPDATED = 0x3f;
    private static final int MAG_UPDATED = 0x1c0;
    private static final int PRESSURE_UPDATED = 0x200;
    private static final double HIGHEST_PRESSURE_HPA = 2000;
    private static final long HIGHRES_PRESSURE_TIMEOUT_US = 2_000_000;
    private static final long OLDEST_US = 500_000;
    private static final int YAW_VARIANCE_AT = 20;

    private final RawImu rawImu = new RawImu();
    private final ScaledImu scaledImu = new ScaledImu();
    private final HighresImu highresImu = new HighresImu();
    private final ScaledPressure pressure = new ScaledPressure();
    private final SystemTime systemTime = new SystemTime();
    private final RawGnssTunnel tunnel = new RawGnssTunnel();
    private final ImuSample imu = new ImuSample();
    private final MagSample mag = new MagSample();
    private final BaroSample baro = new BaroSample();
    private final TrackerSample tracker = new TrackerSample();
    private final RawGnssSample gatheredEpoch = new RawGnssSample();
    private final RawGnssSample epoch = new RawGnssSample();
    private final ImuSelector imuSelector = new ImuSelector();
    private final RepeatFilter magRepeats = new RepeatFilter();
    private final RepeatFilter baroRepeats = new RepeatFilter();
    private final VehicleClock clock;
    private final DropCounters drops;
    private final DecodedSink sink;
    private final GpsDecoder gps;
    private final StampAligner bootStamps;
    private final StampAligner trackerStamps;
    private final StampAligner epochStamps;
    private final StampAligner visionStamps;
    private long highresPressureUntilUs;

    public SensorDecoder(VehicleClock clock, DropCounters drops, DecodedSink sink) {
        this.clock = clock;
        this.drops = drops;
        this.sink = sink;
        gps = new GpsDecoder(clock, drops, sink);
        bootStamps = new StampAligner(clock, OLDEST_US);
        trackerStamps = new StampAligner(clock, OLDEST_US);
        epochStamps = new StampAligner(clock, OLDEST_US);
        visionStamps = new StampAligner(clock, OLDEST_US);
    }

    /** Takes one of the vehicle's frames; any that holds no sensor is ignored. */
    public void accept(long hostUs, Frame frame) {
        switch (frame.messageId()) {
            case RawImu.ID -> rawImu(hostUs, frame);
            case HighresImu.ID -> highresImu(hostUs, frame);
            case ScaledImu.ID -> scaledImu(hostUs, frame);
            case ScaledPressure.ID -> scaledPressure(hostUs, frame);
            case GpsRawInt.ID -> {
                if (hasClock()) {
                    gps.accept(hostUs, frame, bootOffsetUs());
                }
            }
            case SystemTime.ID -> {
                systemTime.decode(frame);
                sink.date(systemTime.timeUnixUs);
            }
            case RawGnssTunnel.ID -> {
                if (tunnel.gather(frame, gatheredEpoch)) {
                    passAligned(hostUs, epoch.set(gatheredEpoch), epochStamps);
                }
            }
            default -> {}
        }
    }

    /** Takes an attitude that comes without a position: a star tracker's. */
    public void tracker(long hostUs, AttPosMocap pose) {
        tracker.timeUs = pose.timeUs;
        tracker.attitude.set(pose.attitude);
        double variance = pose.covariance[YAW_VARIANCE_AT];
        tracker.sigmaRad = variance > 0 ? Math.sqrt(variance) : Double.NaN;
        if (Math.abs(tracker.attitude.norm() - 1) < 0.01) {
            tracker.attitude.normalize();
            passAligned(hostUs, tracker, trackerStamps);
        } else {
            drops.add(Drop.INVALID_SAMPLE);
        }
    }

    /** Takes a pose that still has its sender's stamp. */
    void vision(long hostUs, VisionSample pose) {
        passAligned(hostUs, pose, visionStamps);
    }

    /** Takes a sample that needs no decoding. Its stamp is checked as a message's would be. */
    public void readyMade(long hostUs, Sample sample) {
        if (sample instanceof ImuSample given) {
            if (advance(hostUs, given.timeUs)) {
                passImu(hostUs, given.accelMS2, 1, given.gyroRadS, 1);
            }
        } else if (!clock.isKnown() || sample.timeUs < 0 || clock.isFuture(hostUs, sample.timeUs)) {
            drops.add(Drop.BAD_TIME);
        } else {
            sink.sample(hostUs, sample);
        }
    }

    /** The name of the message whose IMU is in use; empty if there is none. */
    public String imuMessage() {
        return imuSelector.name();
    }

    /** How far the clock of messages that are stamped in milliseconds is ahead of the IMU's. */
    public long bootOffsetUs() {
        return bootStamps.offsetUs();
    }

    /** How far the clock of GPS_RAW_INT is ahead of the IMU's. */
    public long gpsOffsetUs() {
        return gps.clockOffsetUs();
    }

    private void rawImu(long hostUs, Frame frame) {
        rawImu.decode(frame);
        if (isChosen(ImuSelector.ImuMessage.RAW_IMU, rawImu.instance) && advance(hostUs, rawImu.timeUs)) {
            passImu(hostUs, rawImu.accelMg, MavlinkUnits.MS2_PER_MG, rawImu.gyroMradS, MavlinkUnits.MILLI);
            passMag(hostUs, rawImu.magMgauss, MavlinkUnits.MILLI);
        }
    }

    private void scaledImu(long hostUs, Frame frame) {
        scaledImu.decode(frame);
        if (isChosen(ImuSelector.ImuMessage.SCALED_IMU, 0)
                && advance(hostUs, scaledImu.timeBootMs * MavlinkUnits.US_PER_MS)) {
            passImu(hostUs, scaledImu.accelMg, MavlinkUnits.MS2_PER_MG, scaledImu.gyroMradS, MavlinkUnits.MILLI);
            passMag(hostUs, scaledImu.magMgauss, MavlinkUnits.MILLI);
        }
    }

    private void highresImu(long hostUs, Frame frame) {
        highresImu.decode(frame);
        if (!isChosen(ImuSelector.ImuMessage.HIGHRES_IMU, highresImu.instance)) {
            return;
        }
        // A sender that sets no bit of fields_updated does not use that field, so everything counts as updated.
        int updated = highresImu.fieldsUpdated == 0 ? ~0 : highresImu.fieldsUpdated;
        if ((updated & IMU_UPDATED) != 0) {
            if (!advance(hostUs, highresImu.timeUs)) {
                return;
            }
            passImu(hostUs, highresImu.accelMS2, 1, highresImu.gyroRadS, 1);
        } else if (!hasClock()) {
            return;
        }
        if ((updated & MAG_UPDATED) != 0) {
            passMag(hostUs, highresImu.magGauss, 1);
        }
        if ((updated & PRESSURE_UPDATED) != 0 && highresImu.pressure > 0) {
            highresPressureUntilUs = clock.newestUs() + HIGHRES_PRESSURE_TIMEOUT_US;
            // The specification says hPa, and PX4 sends Pa.
            double unitPa = highresImu.pressure > HIGHEST_PRESSURE_HPA ? 1 : MavlinkUnits.PA_PER_HPA;
            passPressure(hostUs, clock.newestUs(), highresImu.pressure * unitPa);
        }
    }

    private void scaledPressure(long hostUs, Frame frame) {
        if (!hasClock()) {
            return;
        }
        pressure.decode(frame);
        long timeUs = bootStamps.align(hostUs, pressure.timeBootMs * MavlinkUnits.US_PER_MS, 0);
        if (timeUs == StampAligner.UNUSABLE) {
            drops.add(Drop.BAD_TIME);
        } else if (clock.newestUs() < highresPressureUntilUs) {
            drops.add(Drop.REPEATED_SAMPLE);
        } else {
            passPressure(hostUs, timeUs, pressure.pressureHpa * MavlinkUnits.PA_PER_HPA);
        }
    }

    private boolean isChosen(ImuSelector.ImuMessage message, int instance) {
        boolean chosen = imuSelector.admits(message, instance);
        if (!chosen) {
            drops.add(Drop.OTHER_IMU);
        }
        return chosen;
    }

    /** Until an IMU sample has come, no other can be given a time. */
    private boolean hasClock() {
        if (!clock.isKnown()) {
            drops.add(Drop.BAD_TIME);
        }
        return clock.isKnown();
    }

    private boolean advance(long hostUs, long stampUs) {
        VehicleClock.StampKind step = clock.advance(hostUs, stampUs);
        if (step == VehicleClock.StampKind.RESTARTED) {
            restart(hostUs);
        } else if (step != VehicleClock.StampKind.ADVANCED) {
            drops.add(step == VehicleClock.StampKind.REPEATED ? Drop.REPEATED_SAMPLE : Drop.BAD_TIME);
            return false;
        }
        return true;
    }

    private void restart(long hostUs) {
        gps.restart();
        bootStamps.restart();
        trackerStamps.restart();
        epochStamps.restart();
        visionStamps.restart();
        highresPressureUntilUs = 0;
        sink.rebooted(hostUs);
    }

    private void passImu(long hostUs, Vec3 accel, double accelUnit, Vec3 gyro, double gyroUnit) {
        imu.timeUs = clock.newestUs();
        imu.accelMS2.set(accel).scale(accelUnit);
        imu.gyroRadS.set(gyro).scale(gyroUnit);
        if (imu.accelMS2.isFinite() && imu.gyroRadS.isFinite()) {
            sink.sample(hostUs, imu);
        } else {
            drops.add(Drop.INVALID_SAMPLE);
        }
    }

    private void passMag(long hostUs, Vec3 field, double unitGauss) {
        if (field.x == 0 && field.y == 0 && field.z == 0) {
            return; // How a vehicle without a magnetometer fills the message.
        }
        if (!field.isFinite()) {
            drops.add(Drop.INVALID_SAMPLE);
        } else if (magRepeats.isNew(clock.newestUs(), field.x, field.y, field.z)) {
            mag.timeUs = clock.newestUs();
            mag.fieldGauss.set(field).scale(unitGauss);
            sink.sample(hostUs, mag);
        } else {
            drops.add(Drop.REPEATED_SAMPLE);
        }
    }

    private void passPressure(long hostUs, long timeUs, double pressurePa) {
        if (!(pressurePa > 0 && pressurePa < HIGHEST_PRESSURE_HPA * MavlinkUnits.PA_PER_HPA)) {
            drops.add(Drop.INVALID_SAMPLE);
        } else if (baroRepeats.isNew(timeUs, pressurePa, 0, 0)) {
            baro.timeUs = timeUs;
            baro.pressurePa = pressurePa;
            sink.sample(hostUs, baro);
        } else {
            drops.add(Drop.REPEATED_SAMPLE);
        }
    }

    private void passAligned(long hostUs, Sample sample, StampAligner stamps) {
        if (!hasClock()) {
            return;
        }
        sample.timeUs = stamps.align(hostUs, sample.timeUs, bootOffsetUs());
        if (sample.timeUs == StampAligner.UNUSABLE) {
            drops.add(Drop.BAD_TIME);
        } else {
            sink.sample(hostUs, sample);
        }
    }
}
