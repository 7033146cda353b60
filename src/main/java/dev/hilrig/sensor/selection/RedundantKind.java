package dev.hilrig.sensor.selection;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;

/**
 * All that differs between the kinds of sensor that a vehicle may have several of. The selection sees a reading as
 * channels of three numbers: an IMU has two, which fail apart, and the others one.
 */
enum RedundantKind {
    IMU("IMU", 100_000, 120, 0.05, 0.5),
    COMPASS("compass", 1_000_000, 60, 0.03, Double.NaN),
    // Only changes of pressure mean anything, so its offset stays.
    BAROMETER("barometer", 1_000_000, Double.POSITIVE_INFINITY, 25, Double.NaN),
    RECEIVER("GPS receiver", 2_000_000, 20, 10, Double.NaN);

    private static final double MAX_RATE_RAD_S = 75;
    private static final double MAX_FORCE_M_S2 = 1000;

    /** A dead chip gives the end of its range on all three axes at once, and no flight comes near that. */
    private static final double RAIL_M_S2 = 150;

    private static final double RAIL_RAD_S = 30;

    /** A receiver that stands still reports less. */
    private static final double MOVING_M_S = 1;

    private static final double MIN_FIELD_GAUSS = 0.02;
    private static final double MAX_FIELD_GAUSS = 5;
    private static final double MIN_PRESSURE_PA = 500;
    private static final double MAX_PRESSURE_PA = 130_000;
    private static final int MIN_SATELLITES = 4;
    private static final double WORST_ACCURACY_M = 25;

    private static final double RADIUS_M = Wgs84.SEMI_MAJOR_AXIS_M;

    final String label;

    /** How long a sensor may repeat itself, or give bad readings, before it counts as failed. */
    final long timeoutUs;

    /** The time constant with which the offset that bridges a change dies away. */
    final double fadeS;

    private final double firstMotion;
    private final double secondMotion;

    RedundantKind(String label, long timeoutUs, double fadeS, double firstMotion, double secondMotion) {
        this.label = label;
        this.timeoutUs = timeoutUs;
        this.fadeS = fadeS;
        this.firstMotion = firstMotion;
        this.secondMotion = secondMotion;
    }

    int channels() {
        return this == IMU ? 2 : 1;
    }

    /** After its channels come an IMU's six axes, since one can stick alone. They get no offset of their own. */
    int channelsAndAxes() {
        return this == IMU ? 8 : 1;
    }

    /** A change, in SI units or gauss, that no working sensor misses, however coarse it is. */
    double motion(int channel) {
        return channel % 2 == 0 ? firstMotion : secondMotion;
    }

    /** Whether it is a fix whose velocity shows that the change in its position is not just wander. */
    static boolean isTravelling(Sample sample) {
        return sample instanceof GpsSample fix && StrictMath.hypot(fix.velocityMS.x, fix.velocityMS.y) > MOVING_M_S;
    }

    /** Sensors that are further apart cannot both be right, and the one that is being left is the suspect. */
    double largestOffset(int channel) {
        return switch (this) {
            case IMU -> channel == 0 ? 0.05 : 1;
            case COMPASS -> 0.1;
            case BAROMETER -> Double.POSITIVE_INFINITY;
            case RECEIVER -> 20;
        };
    }

    /** What a reading shows by itself. */
    static SourceFailure judge(Sample sample) {
        if (sample instanceof ImuSample imu) {
            double rate = imu.gyroRadS.norm();
            double force = imu.accelMS2.norm();
            boolean railed = smallest(imu.gyroRadS) > RAIL_RAD_S || smallest(imu.accelMS2) > RAIL_M_S2;
            // A coarse gyro at rest does read zero.
            return judge(force, rate < MAX_RATE_RAD_S && force < MAX_FORCE_M_S2 && !railed);
        } else if (sample instanceof MagSample mag) {
            double strength = mag.fieldGauss.norm();
            return judge(strength, strength > MIN_FIELD_GAUSS && strength < MAX_FIELD_GAUSS);
        } else if (sample instanceof BaroSample baro) {
            return judge(baro.pressurePa, baro.pressurePa > MIN_PRESSURE_PA && baro.pressurePa < MAX_PRESSURE_PA);
        }
        GpsSample fix = (GpsSample) sample;
        if (fix.fixType < GpsSample.FIX_3D
                || (fix.satellites >= 0 && fix.satellites < MIN_SATELLITES)
                || fix.horizontalAccuracyM > WORST_ACCURACY_M) {
            return SourceFailure.NO_FIX;
        }
        return judge(
                Math.abs(fix.position.latRad) + Math.abs(fix.position.lonRad),
                fix.position.isFinite() && Math.abs(fix.position.latRad) <= Math.PI / 2);
    }

    private static double smallest(Vec3 axes) {
        return Math.min(Math.abs(axes.x), Math.min(Math.abs(axes.y), Math.abs(axes.z)));
    }

    private static SourceFailure judge(double size, boolean possible) {
        return size == 0 ? SourceFailure.ZERO : possible ? SourceFailure.NONE : SourceFailure.ABSURD;
    }

    /** Writes a channel. A place is its latitude and longitude as arcs of the equator, and its altitude. */
    static Vec3 read(Sample sample, int channel, Vec3 result) {
        if (sample instanceof ImuSample imu) {
            Vec3 axes = channel % 2 == 0 ? imu.gyroRadS : imu.accelMS2;
            return channel < 2 ? result.set(axes) : result.set(axes.get(channel / 2 - 1), 0, 0);
        } else if (sample instanceof MagSample mag) {
            return result.set(mag.fieldGauss);
        } else if (sample instanceof GpsSample fix) {
            return result.set(RADIUS_M * fix.position.latRad, RADIUS_M * fix.position.lonRad, fix.position.altM);
        }
        return result.set(((BaroSample) sample).pressurePa, 0, 0);
    }

    /** Writes how fast a channel changes, where the reading tells; otherwise zero. */
    static Vec3 slope(Sample sample, Vec3 result) {
        if (sample instanceof GpsSample fix && Double.isFinite(fix.velocityMS.x + fix.velocityMS.y)) {
            return result.set(fix.velocityMS.x, fix.velocityMS.y / StrictMath.cos(fix.position.latRad), 0);
        }
        return result.fill(0);
    }

    static void shift(Sample sample, int channel, Vec3 offset) {
        if (sample instanceof ImuSample imu) {
            (channel == 0 ? imu.gyroRadS : imu.accelMS2).add(offset);
        } else if (sample instanceof MagSample mag) {
            mag.fieldGauss.add(offset);
        } else if (sample instanceof BaroSample baro) {
            baro.pressurePa += offset.x;
        } else if (sample instanceof GpsSample fix) {
            fix.position.set(
                    fix.position.latRad + offset.x / RADIUS_M,
                    Wgs84.wrapRad(fix.position.lonRad + offset.y / RADIUS_M),
                    fix.position.altM + offset.z);
        }
    }
}
