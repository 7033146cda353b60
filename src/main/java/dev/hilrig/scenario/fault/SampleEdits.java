package dev.hilrig.scenario.fault;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.TrackerSample;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.physics.Saturation;

/** What it means, for each sensor, to shift, clip or replace a reading. */
final class SampleEdits {
    private static final int FIX_2D = 2;

    private SampleEdits() {}

    /** False for a reading that says itself that it is worthless. */
    static boolean isUsable(Sample sample) {
        return sample instanceof GpsSample gps
                ? gps.fixType >= FIX_2D
                : !(sample instanceof VisionSample pose && pose.lost);
    }

    /** Of raw GNSS, only the first satellite moves: an offset common to all would vanish into the receiver's clock. */
    static void shift(Sample sample, FaultTarget target, Vec3 offset) {
        if (sample instanceof ImuSample imu) {
            channel(imu, target).add(offset);
        } else if (sample instanceof MagSample mag) {
            mag.fieldGauss.add(offset);
        } else if (sample instanceof BaroSample baro) {
            baro.pressurePa += offset.x;
        } else if (sample instanceof GpsSample gps) {
            move(gps.position, offset);
        } else if (sample instanceof TrackerSample tracker) {
            tracker.attitude.setProduct(tracker.attitude.copy(), new Quat().setExp(offset));
        } else if (sample instanceof RawGnssSample raw) {
            raw.satellites[0].pseudorangeM += offset.x;
        } else if (sample instanceof VisionSample pose) {
            pose.positionM.add(offset);
        }
    }

    /**
     * Limits a reading, and says whether that changed it. Pressure and attitude have no natural zero, so they are held near
     * {@code first}; of GPS, raw GNSS and vision the speeds are limited.
     */
    static boolean clip(Sample sample, FaultTarget target, Sample first, double limit) {
        if (sample instanceof ImuSample imu) {
            return clip(channel(imu, target), limit);
        } else if (sample instanceof MagSample mag) {
            return clip(mag.fieldGauss, limit);
        } else if (sample instanceof BaroSample baro && first instanceof BaroSample centre) {
            double changePa = baro.pressurePa - centre.pressurePa;
            baro.pressurePa += Saturation.within(changePa, limit) - changePa;
            return Math.abs(changePa) > limit;
        } else if (sample instanceof GpsSample gps && gps.groundSpeedMS > limit) {
            gps.velocityMS.scale(limit / gps.groundSpeedMS);
            gps.groundSpeedMS = limit;
            return true;
        } else if (sample instanceof TrackerSample tracker && first instanceof TrackerSample centre) {
            return clip(tracker.attitude, centre.attitude, limit);
        } else if (sample instanceof VisionSample pose) {
            return clip(pose.velocityMS, limit);
        }
        return sample instanceof RawGnssSample raw && clip(raw, limit);
    }

    /** The reading of {@code old} under the stamp of {@code fresh}. */
    static Sample repeat(Sample old, Sample fresh, FaultTarget target) {
        Sample result = target == FaultTarget.GYRO || target == FaultTarget.ACCELEROMETER ? fresh.copy() : old.copy();
        if (result instanceof ImuSample imu && old instanceof ImuSample oldImu) {
            channel(imu, target).set(channel(oldImu, target));
        }
        result.timeUs = fresh.timeUs;
        return result;
    }

    private static Vec3 channel(ImuSample imu, FaultTarget target) {
        return target == FaultTarget.GYRO ? imu.gyroRadS : imu.accelMS2;
    }

    private static void move(Geodetic position, Vec3 nedM) {
        double sinLat = StrictMath.sin(position.latRad);
        double northRadiusM = Wgs84.meridianRadiusM(sinLat) + position.altM;
        double eastRadiusM = (Wgs84.primeVerticalRadiusM(sinLat) + position.altM) * StrictMath.cos(position.latRad);
        position.set(
                position.latRad + nedM.x / northRadiusM,
                Wgs84.wrapRad(position.lonRad + nedM.y / eastRadiusM),
                position.altM - nedM.z);
    }

    private static boolean clip(Vec3 reading, double limit) {
        boolean over = Math.abs(reading.x) > limit || Math.abs(reading.y) > limit || Math.abs(reading.z) > limit;
        reading.set(
                Saturation.within(reading.x, limit),
                Saturation.within(reading.y, limit),
                Saturation.within(reading.z, limit));
        return over;
    }

    private static boolean clip(Quat attitude, Quat centre, double limitRad) {
        Vec3 turnRad =
                new Quat().setProduct(centre.copy().conjugate(), attitude).log(new Vec3());
        if (!clip(turnRad, limitRad)) {
            return false;
        }
        attitude.setProduct(centre, new Quat().setExp(turnRad));
        return true;
    }

    private static boolean clip(RawGnssSample raw, double limitMS) {
        boolean over = false;
        for (int i = 0; i < raw.count; i++) {
            SatelliteRange satellite = raw.satellites[i];
            over |= Math.abs(satellite.rangeRateMS) > limitMS;
            satellite.rangeRateMS = Saturation.within(satellite.rangeRateMS, limitMS);
        }
        return over;
    }
}
