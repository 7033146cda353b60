package dev.hilrig.scenario.estimator;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Message;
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
import dev.hilrig.sensor.TrackerSample;
import java.util.function.Consumer;

/**
 * Makes sensor messages of samples, in the vehicle's own choice of IMU message. A sample holds the faults that act inside the rig,
 * and can never be the truth. A new kind of sample needs one more branch in {@link #accept}.
 */
final class SampleEncoder {
    static final int UNKNOWN_U16 = 0xFFFF;

    private static final int UNKNOWN_U8 = 0xFF;
    private static final int IMU_UPDATED = 0x3f;
    private static final int MAG_UPDATED = 0x1c0;
    private static final int PRESSURE_UPDATED = 0xa00;
    /** RAW_IMU repeats the field between readings, for this long at most. */
    private static final long FIELD_HELD_US = 250_000;

    private static final int[] ANGLE_VARIANCES_AT = {15, 18, 20};

    private final Bridge bridge;
    private final Consumer<Message> out;
    private final HighresImu highres = new HighresImu();
    private final RawImu raw = new RawImu();
    private final ScaledImu scaled = new ScaledImu();
    private final ScaledPressure pressure = new ScaledPressure();
    private final GpsRawInt fix = new GpsRawInt();
    private final AttPosMocap attitude = new AttPosMocap();
    private final RawGnssTunnel tunnel = new RawGnssTunnel();
    private long fieldUs = Long.MIN_VALUE / 2;

    SampleEncoder(Bridge bridge, Consumer<Message> out) {
        this.bridge = bridge;
        this.out = out;
    }

    /** With {@code relayed}, the vehicle's own messages carry the IMU, the compass, the barometer and GPS. */
    void accept(Sample sample, boolean relayed) {
        if (sample instanceof TrackerSample tracker) {
            sendTracker(tracker);
        } else if (sample instanceof RawGnssSample epoch) {
            for (int part = 0; part < RawGnssTunnel.parts(epoch); part++) {
                out.accept(tunnel.set(epoch, part));
            }
        } else if (relayed) {
            return;
        } else if (sample instanceof ImuSample imu) {
            flush();
            highres.timeUs = imu.timeUs;
            highres.accelMS2.set(imu.accelMS2);
            highres.gyroRadS.set(imu.gyroRadS);
            highres.fieldsUpdated |= IMU_UPDATED;
        } else if (sample instanceof MagSample mag) {
            fieldUs = mag.timeUs;
            highres.magGauss.set(mag.fieldGauss);
            highres.fieldsUpdated |= MAG_UPDATED;
        } else if (sample instanceof BaroSample baro) {
            sendPressure(baro);
        } else if (sample instanceof GpsSample gps) {
            sendFix(gps);
        }
    }

    /** Sends the IMU sample that waited for the compass and the barometer of its own message. */
    void flush() {
        if ((highres.fieldsUpdated & IMU_UPDATED) == 0) {
            return;
        }
        switch (bridge.sensors().imuMessage()) {
            case "RAW_IMU" -> {
                raw.timeUs = highres.timeUs;
                inThousandths(raw.accelMg, raw.gyroMradS, raw.magMgauss);
                out.accept(raw);
            }
            case "SCALED_IMU" -> {
                scaled.timeBootMs = highres.timeUs / 1000;
                inThousandths(scaled.accelMg, scaled.gyroMradS, scaled.magMgauss);
                out.accept(scaled);
            }
            default -> out.accept(highres);
        }
        highres.fieldsUpdated = 0;
    }

    private void inThousandths(Vec3 accelMg, Vec3 gyroMradS, Vec3 magMgauss) {
        accelMg.set(highres.accelMS2).scale(1000 / Wgs84.STANDARD_GRAVITY_M_S2);
        gyroMradS.set(highres.gyroRadS).scale(1000);
        magMgauss.set(highres.magGauss).scale(Math.abs(highres.timeUs - fieldUs) < FIELD_HELD_US ? 1000 : 0);
    }

    private void sendPressure(BaroSample baro) {
        // PX4 sends Pa, against the specification.
        highres.pressure = baro.pressurePa / (bridge.vehicle().autopilot() == Autopilot.PX4 ? 1 : 100);
        highres.pressureAltM = Atmosphere.altitudeM(baro.pressurePa);
        highres.fieldsUpdated |= PRESSURE_UPDATED;
        flush();
        pressure.timeBootMs = baro.timeUs / 1000;
        pressure.pressureHpa = baro.pressurePa / 100;
        out.accept(pressure);
    }

    private void sendFix(GpsSample gps) {
        flush();
        fix.timeUs = gps.timeUs;
        fix.fixType = gps.fixType;
        fix.satellites = gps.satellites < 0 ? UNKNOWN_U8 : gps.satellites;
        fix.latDegE7 = (int) Math.rint(gps.position.latDeg() * 1e7);
        fix.lonDegE7 = (int) Math.rint(gps.position.lonDeg() * 1e7);
        fix.altMm = thousandths(gps.position.altM);
        fix.altEllipsoidMm =
                fix.altMm + (Double.isNaN(gps.geoidHeightM) ? 0 : (int) Math.rint(1000 * gps.geoidHeightM));
        fix.hdopE2 = hundredths(gps.hdop);
        fix.vdopE2 = hundredths(gps.vdop);
        Vec3 velocityMS = gps.velocityMS;
        double speedMS = Math.sqrt(velocityMS.x * velocityMS.x + velocityMS.y * velocityMS.y);
        fix.groundSpeedCmS = hundredths(Double.isNaN(speedMS) ? gps.groundSpeedMS : speedMS);
        fix.courseCdeg = Double.isNaN(speedMS)
                ? UNKNOWN_U16
                : Math.floorMod(hundredths(Math.toDegrees(StrictMath.atan2(velocityMS.y, velocityMS.x))), 36_000);
        fix.horizontalAccuracyMm = thousandths(gps.horizontalAccuracyM);
        fix.verticalAccuracyMm = thousandths(gps.verticalAccuracyM);
        fix.speedAccuracyMmS = thousandths(gps.speedAccuracyMS);
        fix.setHeading(gps.headingRad, gps.headingAccuracyRad);
        out.accept(SensorRelay.withoutTruth(fix));
    }

    private void sendTracker(TrackerSample tracker) {
        attitude.timeUs = tracker.timeUs;
        attitude.attitude.set(tracker.attitude);
        attitude.positionM.fill(Double.NaN);
        for (int at : ANGLE_VARIANCES_AT) {
            attitude.covariance[at] = tracker.sigmaRad * tracker.sigmaRad;
        }
        out.accept(attitude);
    }

    /** NaN becomes zero, which these fields use for unknown. */
    private static int thousandths(double value) {
        return (int) Math.rint(value * 1000);
    }

    private static int hundredths(double value) {
        return Double.isNaN(value) ? UNKNOWN_U16 : (int) Math.rint(value * 100);
    }
}
