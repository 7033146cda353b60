package dev.hilrig.sim.fc;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawGnssTunnel;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sim.AutopilotFlavour;
import java.util.function.BooleanSupplier;

/**
 * Keeps each sensor's newest sample, and sends it in the messages and units of the autopilot. PX4 sends a reading once.
 * ArduPilot repeats it until the next, or until the sensor has been silent for too long.
 */
final class SensorMessages implements SampleSink {
    private static final long REPEAT_FOR_US = 250_000;
    private static final long FIX_TIMEOUT_US = 1_500_000;
    private static final int BOARD_TEMPERATURE_CDEG = 4200;
    private static final int IMU_UPDATED = 0x3f;
    private static final int MAG_UPDATED = 0x1c0;
    private static final int BARO_UPDATED = 0x1a00;
    private static final int UNKNOWN_SATELLITES = 255;
    private static final int[] ANGLE_VARIANCES_AT = {15, 18, 20};
    private static final Vec3 NO_FIELD = new Vec3();

    /** The time of a sensor's last sample, and its count of samples. */
    private final class Arrivals {
        long count;
        long lastUs;

        void add() {
            count++;
            lastUs = link.nowUs();
        }

        boolean within(long spanUs) {
            return count > 0 && link.nowUs() - lastUs <= spanUs;
        }

        /** A sender that runs only for a sample that it has not yet sent. */
        BooleanSupplier once(BooleanSupplier sender) {
            long[] sent = {0};
            return () -> {
                boolean fresh = sent[0] != count;
                sent[0] = count;
                return fresh && sender.getAsBoolean();
            };
        }

        BooleanSupplier repeating(BooleanSupplier sender) {
            BooleanSupplier once = once(sender);
            return () -> once.getAsBoolean() || (within(REPEAT_FOR_US) && sender.getAsBoolean());
        }
    }

    private final Downlink link;
    private final AutopilotFlavour flavour;
    private final ImuSample imu = new ImuSample();
    private final MagSample mag = new MagSample();
    private final BaroSample baro = new BaroSample();
    private final GpsSample fix = new GpsSample();
    private final TrackerSample tracker = new TrackerSample();
    private final RawGnssSample epoch = new RawGnssSample();
    private final Arrivals imus = new Arrivals();
    private final Arrivals mags = new Arrivals();
    private final Arrivals baros = new Arrivals();
    private final Arrivals fixes = new Arrivals();
    private final Arrivals goodFixes = new Arrivals();
    private final Arrivals attitudes = new Arrivals();
    private final Arrivals epochs = new Arrivals();

    private final RawImu rawImu = new RawImu();
    private final ScaledImu scaledImu = new ScaledImu();
    private final HighresImu highresImu = new HighresImu();
    private final ScaledPressure pressure = new ScaledPressure();
    private final GpsRawInt gps = new GpsRawInt();
    private final AttPosMocap pose = new AttPosMocap();
    private final RawGnssTunnel tunnel = new RawGnssTunnel();
    private long magsInHighres;
    private long barosInHighres;
    private boolean gpsCut;

    SensorMessages(Downlink link, AutopilotFlavour flavour) {
        this.link = link;
        this.flavour = flavour;
    }

    void offer(StreamSchedule streams) {
        if (flavour == AutopilotFlavour.PX4) {
            streams.addSkipping(HighresImu.ID, 50, imus.once(this::sendHighresImu));
            streams.addSkipping(ScaledImu.ID, 0, imus.once(this::sendScaledImu));
            streams.add(ScaledPressure.ID, 1, baros.once(this::sendPressure));
            streams.add(GpsRawInt.ID, 8, fixes.once(this::sendFix));
        } else {
            streams.add(RawImu.ID, 0, imus.once(this::sendRawImu));
            streams.add(ScaledImu.ID, 0, imus.once(this::sendScaledImu));
            streams.add(ScaledPressure.ID, 0, baros.repeating(this::sendPressure));
            streams.add(GpsRawInt.ID, 0, fixes.repeating(this::sendFix));
        }
        streams.add(AttPosMocap.ID, StreamSchedule.EVERY_STEP_HZ, attitudes.once(this::sendTracker));
        streams.add(RawGnssTunnel.ID, StreamSchedule.EVERY_STEP_HZ, epochs.once(this::sendEpoch));
    }

    /** Takes the fix away as the autopilots' own simulators do: the coordinates still follow the truth. */
    void cutGps(boolean cut) {
        gpsCut = cut;
    }

    boolean hasFix() {
        return goodFixes.within(FIX_TIMEOUT_US);
    }

    @Override
    public void accept(Sample sample) {
        if (sample instanceof ImuSample given) {
            imu.set(given);
            imus.add();
        } else if (sample instanceof MagSample given) {
            mag.set(given);
            mags.add();
        } else if (sample instanceof BaroSample given) {
            baro.set(given);
            baros.add();
        } else if (sample instanceof GpsSample given) {
            takeFix(given);
        } else if (sample instanceof TrackerSample given) {
            tracker.set(given);
            attitudes.add();
        } else if (sample instanceof RawGnssSample given && !gpsCut) {
            epoch.set(given);
            epochs.add();
        }
    }

    private void takeFix(GpsSample given) {
        fix.set(given);
        fixes.add();
        if (gpsCut) {
            fix.fixType = flavour == AutopilotFlavour.PX4 ? 0 : 1;
            fix.satellites = 0;
        } else if (fix.fixType >= GpsSample.FIX_3D) {
            goodFixes.add();
        }
    }

    private boolean sendRawImu() {
        rawImu.timeUs = link.toBootUs(imu.timeUs);
        inThousandths(rawImu.accelMg, rawImu.gyroMradS, rawImu.magMgauss);
        rawImu.temperatureCdeg = BOARD_TEMPERATURE_CDEG;
        return link.send(rawImu);
    }

    private boolean sendScaledImu() {
        scaledImu.timeBootMs = link.toBootUs(imu.timeUs) / 1000;
        inThousandths(scaledImu.accelMg, scaledImu.gyroMradS, scaledImu.magMgauss);
        scaledImu.temperatureCdeg = BOARD_TEMPERATURE_CDEG;
        return link.send(scaledImu);
    }

    private void inThousandths(Vec3 accelMg, Vec3 gyroMradS, Vec3 magMgauss) {
        accelMg.set(imu.accelMS2).scale(WireUnits.MG_PER_MS2);
        gyroMradS.set(imu.gyroRadS).scale(1000);
        magMgauss.set(mags.within(REPEAT_FOR_US) ? mag.fieldGauss : NO_FIELD).scale(1000);
    }

    private boolean sendHighresImu() {
        highresImu.timeUs = link.toBootUs(imu.timeUs);
        highresImu.accelMS2.set(imu.accelMS2);
        highresImu.gyroRadS.set(imu.gyroRadS);
        highresImu.fieldsUpdated = IMU_UPDATED;
        if (magsInHighres != mags.count) {
            magsInHighres = mags.count;
            highresImu.magGauss.set(mag.fieldGauss);
            highresImu.fieldsUpdated |= MAG_UPDATED;
        }
        if (barosInHighres != baros.count) {
            barosInHighres = baros.count;
            highresImu.pressure = baro.pressurePa; // Pa, as PX4 sends it against the specification.
            highresImu.pressureAltM = Atmosphere.altitudeM(baro.pressurePa);
            highresImu.temperatureC = BOARD_TEMPERATURE_CDEG / 100.0;
            highresImu.fieldsUpdated |= BARO_UPDATED;
        }
        return link.send(highresImu);
    }

    private boolean sendPressure() {
        pressure.timeBootMs = flavour == AutopilotFlavour.PX4 ? link.toBootUs(baro.timeUs) / 1000 : link.bootMs();
        pressure.pressureHpa = baro.pressurePa / 100;
        pressure.temperatureCdeg = BOARD_TEMPERATURE_CDEG;
        return link.send(pressure);
    }

    private boolean sendFix() {
        gps.timeUs = link.toBootUs(fix.timeUs);
        gps.fixType = fix.fixType;
        gps.satellites = fix.satellites < 0 ? UNKNOWN_SATELLITES : fix.satellites;
        gps.latDegE7 = WireUnits.degE7(fix.position.latRad);
        gps.lonDegE7 = WireUnits.degE7(fix.position.lonRad);
        gps.altMm = WireUnits.thousandths(fix.position.altM);
        gps.altEllipsoidMm = gps.altMm;
        gps.hdopE2 = WireUnits.hundredths(fix.hdop);
        gps.vdopE2 = WireUnits.hundredths(fix.vdop);
        // From the velocity where there is one, so that a fault need not also change the ground speed.
        double speedMS = Math.sqrt(fix.velocityMS.x * fix.velocityMS.x + fix.velocityMS.y * fix.velocityMS.y);
        gps.groundSpeedCmS = WireUnits.hundredths(Double.isNaN(speedMS) ? fix.groundSpeedMS : speedMS);
        gps.courseCdeg = WireUnits.bearingCdeg(StrictMath.atan2(fix.velocityMS.y, fix.velocityMS.x));
        gps.horizontalAccuracyMm = WireUnits.thousandths(fix.horizontalAccuracyM);
        gps.verticalAccuracyMm = WireUnits.thousandths(fix.verticalAccuracyM);
        gps.speedAccuracyMmS = WireUnits.thousandths(fix.speedAccuracyMS);
        gps.setHeading(fix.headingRad, fix.headingAccuracyRad);
        return link.send(gps);
    }

    /** A pose without a position is how the bridge tells a tracker from motion capture. */
    private boolean sendTracker() {
        pose.timeUs = link.toBootUs(tracker.timeUs);
        pose.attitude.set(tracker.attitude);
        pose.positionM.fill(Double.NaN);
        for (int at : ANGLE_VARIANCES_AT) {
            pose.covariance[at] = tracker.sigmaRad * tracker.sigmaRad;
        }
        return link.send(pose);
    }

    private boolean sendEpoch() {
        epoch.timeUs = link.toBootUs(epoch.timeUs);
        for (int part = 0; part < RawGnssTunnel.parts(epoch); part++) {
            link.send(tunnel.set(epoch, part));
        }
        return true;
    }
}
