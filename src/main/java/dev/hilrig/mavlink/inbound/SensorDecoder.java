package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.inbound.ImuSelector.ImuMessage;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Gps2Raw;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawGnssTunnel;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sensor.selection.SensorSelection;
import dev.hilrig.sensor.selection.SensorSource;
import java.util.Arrays;

/**
 * Turns one vehicle's sensor messages into samples in SI units on its IMU's clock, each reading once and from one sensor of each kind. It never looks at
 * a message that holds the truth or the autopilot's estimate, not even for the time.
 */
public final class SensorDecoder {
    private static final int IMU_UPDATED = 0x3f;
    private static final int MAG_UPDATED = 0x1c0;
    private static final int PRESSURE_UPDATED = 0x200;
    private static final double HIGHEST_PRESSURE_HPA = 2000;
    private static final long OLDEST_US = 500_000;
    private static final int YAW_VARIANCE_AT = 20;

    private final RawImu rawImu = new RawImu();
    private final ScaledImu[] scaledImus = {
        new ScaledImu(), new ScaledImu(ScaledImu.SECOND_ID), new ScaledImu(ScaledImu.THIRD_ID)
    };
    private final HighresImu highresImu = new HighresImu();
    private final ScaledPressure[] pressures = {
        new ScaledPressure(), new ScaledPressure(ScaledPressure.SECOND_ID), new ScaledPressure(ScaledPressure.THIRD_ID)
    };
    private final SensorSource[] scaledImuSources = sourcesOf(scaledImus);
    private final SensorSource[] pressureSources = sourcesOf(pressures);
    private final SensorSelection selection = new SensorSelection();
    private final BoardTrim trim = new BoardTrim();
    private final SystemTime systemTime = new SystemTime();
    private final RawGnssTunnel tunnel = new RawGnssTunnel();
    private final ImuSample imu = new ImuSample();
    private final MagSample mag = new MagSample();
    private final BaroSample baro = new BaroSample();
    private final GpsSample fix = new GpsSample();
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
    private final GpsDecoder secondGps;
    private final StampAligner bootStamps;
    private final StampAligner trackerStamps;
    private final StampAligner epochStamps;
    private final StampAligner visionStamps;
    private String imuMessage = "";
    private boolean scaledFieldsAreRaw;

    /** How far the stamps of SCALED_IMU2 and SCALED_IMU3 are ahead of the clock, which is kept while one is in use. */
    private long spareImuOffsetUs;

    public SensorDecoder(VehicleClock clock, DropCounters drops, DecodedSink sink) {
        this.clock = clock;
        this.drops = drops;
        this.sink = sink;
        gps = new GpsDecoder(new GpsRawInt(), 0, selection, clock, drops, sink);
        secondGps = new GpsDecoder(new Gps2Raw(), 1, selection, clock, drops, sink);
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
            case ScaledImu.ID -> scaledImu(hostUs, frame, 0);
            case ScaledImu.SECOND_ID -> scaledImu(hostUs, frame, 1);
            case ScaledImu.THIRD_ID -> scaledImu(hostUs, frame, 2);
            case ScaledPressure.ID -> scaledPressure(hostUs, frame, 0);
            case ScaledPressure.SECOND_ID -> scaledPressure(hostUs, frame, 1);
            case ScaledPressure.THIRD_ID -> scaledPressure(hostUs, frame, 2);
            case GpsRawInt.ID, Gps2Raw.GPS2_ID -> {
                if (hasClock()) {
                    (frame.messageId() == GpsRawInt.ID ? gps : secondGps).accept(hostUs, frame, bootOffsetUs());
                }
            }
            case SystemTime.ID -> {
                systemTime.decode(frame);
                sink.date(systemTime.timeUnixUs);
            }
            case RawGnssTunnel.ID -> {
                if (tunnel.gather(frame, gatheredEpoch)) {
                    gatheredEpoch.geoidHeightM = gps.geoidHeightM();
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
                imu.set(given);
                passImu(hostUs);
            }
        } else if (!clock.isKnown() || sample.timeUs < 0 || clock.isFuture(hostUs, sample.timeUs)) {
            drops.add(Drop.BAD_TIME);
        } else {
            sink.sample(hostUs, sample);
        }
    }

    /** The same for a sample of one of several IMUs, compasses, barometers or receivers. */
    public void readyMade(long hostUs, Sample given, SensorSource source, boolean healthy) {
        // The selection may change it, and a log gives the same sample to several cores.
        Sample sample = switch (given.sensor()) {
            case IMU -> imu.set((ImuSample) given);
            case MAGNETOMETER -> mag.set((MagSample) given);
            case BAROMETER -> baro.set((BaroSample) given);
            default -> fix.set((GpsSample) given);
        };
        if (!selection.admits(source, sample, healthy)) {
            drops.add(sample instanceof ImuSample ? Drop.OTHER_IMU : Drop.OTHER_SENSOR);
        } else if (!healthy && !(sample instanceof ImuSample)) {
            // Only the IMU cannot be done without.
            drops.add(Drop.INVALID_SAMPLE);
        } else if (!(sample instanceof MagSample) || mag.fieldGauss.norm() > 0) {
            readyMade(hostUs, sample);
        }
    }

    public SensorSelection selection() {
        return selection;
    }

    /** Sets the roll, pitch or yaw that turns the messages' readings from the board's axes onto the vehicle's. */
    public void setTrim(int axis, double angleRad) {
        trim.set(axis, angleRad);
    }

    /** Says that the fields in SCALED_IMU and its siblings are not calibrated, so that they are no spare compasses. */
    public void setScaledFieldsRaw(boolean raw) {
        scaledFieldsAreRaw = raw;
    }

    /** Another vehicle is followed from now on, with a clock of its own. */
    public void changeVehicle() {
        clock.forget();
        forgetOffsets();
    }

    /** The name of the message whose IMU is in use; empty if there is none. */
    public String imuMessage() {
        return imuMessage;
    }

    /** How far the clock of messages that are stamped in milliseconds is ahead of the IMU's. */
    public long bootOffsetUs() {
        return bootStamps.offsetUs();
    }

    /** How far the clock of GPS_RAW_INT is ahead of the IMU's. */
    public long gpsOffsetUs() {
        return gps.clockOffsetUs();
    }

    private static SensorSource[] sourcesOf(Message[] messages) {
        SensorSource[] sources = new SensorSource[messages.length];
        Arrays.setAll(sources, instance -> new SensorSource(MessageCatalog.name(messages[instance].id()), instance));
        return sources;
    }

    private void rawImu(long hostUs, Frame frame) {
        rawImu.decode(frame);
        SensorSource source = counted(ImuMessage.RAW_IMU, rawImu.instance);
        setImu(rawImu.timeUs, rawImu.accelMg, MavlinkUnits.MS2_PER_MG, rawImu.gyroMradS, MavlinkUnits.MILLI);
        if (offerImu(hostUs, source, ImuMessage.RAW_IMU.name())) {
            offerMag(hostUs, source, rawImu.magMgauss, MavlinkUnits.MILLI);
        }
    }

    private void scaledImu(long hostUs, Frame frame, int instance) {
        ScaledImu scaled = scaledImus[instance];
        scaled.decode(frame);
        SensorSource source = instance == 0 ? counted(ImuMessage.SCALED_IMU, 0) : scaledImuSources[instance];
        if (selection.of(Sensor.IMU).unitInUse() == 0) {
            spareImuOffsetUs = bootOffsetUs();
        }
        long stampUs = scaled.timeBootMs * MavlinkUnits.US_PER_MS - (instance == 0 ? 0 : spareImuOffsetUs);
        setImu(stampUs, scaled.accelMg, MavlinkUnits.MS2_PER_MG, scaled.gyroMradS, MavlinkUnits.MILLI);
        if (offerImu(hostUs, source, source.name())
                && (!scaledFieldsAreRaw || (instance == 0 && source.equals(imuSelector.favourite())))) {
            offerMag(hostUs, source, scaled.magMgauss, MavlinkUnits.MILLI);
        }
    }

    private void highresImu(long hostUs, Frame frame) {
        highresImu.decode(frame);
        SensorSource source = counted(ImuMessage.HIGHRES_IMU, highresImu.instance);
        // A sender that sets no bit of fields_updated does not use that field, so everything counts as updated.
        int updated = highresImu.fieldsUpdated == 0 ? ~0 : highresImu.fieldsUpdated;
        setImu(highresImu.timeUs, highresImu.accelMS2, 1, highresImu.gyroRadS, 1);
        if ((updated & IMU_UPDATED) != 0 ? !offerImu(hostUs, source, ImuMessage.HIGHRES_IMU.name()) : !hasClock()) {
            return;
        }
        if ((updated & MAG_UPDATED) != 0) {
            offerMag(hostUs, source, highresImu.magGauss, 1);
        }
        if ((updated & PRESSURE_UPDATED) != 0 && highresImu.pressure > 0) {
            // The specification says hPa, and PX4 sends Pa.
            double unitPa = highresImu.pressure > HIGHEST_PRESSURE_HPA ? 1 : MavlinkUnits.PA_PER_HPA;
            offerPressure(hostUs, source, clock.newestUs(), highresImu.pressure * unitPa);
        }
    }

    private void scaledPressure(long hostUs, Frame frame, int instance) {
        if (!hasClock()) {
            return;
        }
        ScaledPressure pressure = pressures[instance];
        pressure.decode(frame);
        long timeUs = bootStamps.align(hostUs, pressure.timeBootMs * MavlinkUnits.US_PER_MS, 0);
        if (timeUs == StampAligner.UNUSABLE) {
            drops.add(Drop.BAD_TIME);
        } else {
            offerPressure(hostUs, pressureSources[instance], timeUs, pressure.pressureHpa * MavlinkUnits.PA_PER_HPA);
        }
    }

    /** The message that is best for the IMU is also preferred for the other sensors in it. */
    private SensorSource counted(ImuMessage message, int instance) {
        SensorSource source = imuSelector.count(message, instance);
        selection.of(Sensor.IMU).favour(imuSelector.favourite());
        selection.of(Sensor.MAGNETOMETER).favour(imuSelector.favourite());
        selection.of(Sensor.BAROMETER).favour(imuSelector.favourite());
        return source;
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
            forgetOffsets();
            sink.rebooted(hostUs);
        } else if (step != VehicleClock.StampKind.ADVANCED) {
            drops.add(step == VehicleClock.StampKind.REPEATED ? Drop.REPEATED_SAMPLE : Drop.BAD_TIME);
            return false;
        }
        return true;
    }

    private void forgetOffsets() {
        selection.restart();
        gps.restart();
        secondGps.restart();
        bootStamps.restart();
        trackerStamps.restart();
        epochStamps.restart();
        visionStamps.restart();
        spareImuOffsetUs = 0;
    }

    private void setImu(long stampUs, Vec3 accel, double accelUnit, Vec3 gyro, double gyroUnit) {
        imu.timeUs = stampUs;
        imu.accelMS2.set(accel).scale(accelUnit);
        imu.gyroRadS.set(gyro).scale(gyroUnit);
    }

    /** Returns whether the other readings in its message can be given a time. */
    private boolean offerImu(long hostUs, SensorSource source, String message) {
        if (!selection.admits(source, imu, true)) {
            drops.add(Drop.OTHER_IMU);
            return clock.isKnown();
        }
        imuMessage = message;
        if (!advance(hostUs, imu.timeUs)) {
            return false;
        }
        imu.timeUs = clock.newestUs();
        trim.apply(imu);
        passImu(hostUs);
        return true;
    }

    private void passImu(long hostUs) {
        imu.timeUs = clock.newestUs();
        if (imu.accelMS2.isFinite() && imu.gyroRadS.isFinite()) {
            sink.sample(hostUs, imu);
        } else {
            drops.add(Drop.INVALID_SAMPLE);
        }
    }

    private void offerMag(long hostUs, SensorSource source, Vec3 field, double unitGauss) {
        mag.timeUs = clock.newestUs();
        mag.fieldGauss.set(field).scale(unitGauss);
        // Zeros are also how a vehicle without a magnetometer fills the message.
        if (!selection.admits(source, mag, true) || (field.x == 0 && field.y == 0 && field.z == 0)) {
            return;
        }
        if (!field.isFinite()) {
            drops.add(Drop.INVALID_SAMPLE);
        } else if (magRepeats.isNew(mag.timeUs, field.x, field.y, field.z)) {
            trim.apply(mag.fieldGauss);
            sink.sample(hostUs, mag);
        } else {
            drops.add(Drop.REPEATED_SAMPLE);
        }
    }

    private void offerPressure(long hostUs, SensorSource source, long timeUs, double pressurePa) {
        baro.timeUs = timeUs;
        baro.pressurePa = pressurePa;
        if (!selection.admits(source, baro, true)) {
            drops.add(Drop.OTHER_SENSOR);
        } else if (!(baro.pressurePa > 0 && baro.pressurePa < HIGHEST_PRESSURE_HPA * MavlinkUnits.PA_PER_HPA)) {
            drops.add(Drop.INVALID_SAMPLE);
        } else if (baroRepeats.isNew(timeUs, pressurePa, 0, 0)) {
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
