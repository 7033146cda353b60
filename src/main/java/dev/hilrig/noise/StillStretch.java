package dev.hilrig.noise;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The sensors over a time in which the IMU read the same, from one block of about a second to the next. */
final class StillStretch {
    private static final double COUNT_RAD_S = 1e-3;
    private static final double COUNT_M_S2 = 1e-3 * Wgs84.STANDARD_GRAVITY_M_S2;
    private static final double COUNT_GAUSS = 1e-3;
    private static final double COUNT_HORIZONTAL_M = 0.011;
    private static final double COUNT_VERTICAL_M = 1e-3;
    private static final double VARIANCE_RATIO = 3.5;
    private static final double SHIFT_SIGMAS = 7;
    private static final int SHIFTS_TO_LEARN = 10;

    final String message;
    final double startS;
    final SensorRecord gyro;
    final SensorRecord accelerometer;
    final SensorRecord compass;
    final SensorRecord barometer = new SensorRecord(0);
    final SensorRecord gps = new SensorRecord(COUNT_HORIZONTAL_M, COUNT_HORIZONTAL_M, COUNT_VERTICAL_M);
    final Moments gpsSpeedMS = new Moments();

    private final List<Moments> variances =
            Stream.generate(Moments::new).limit(6).toList();
    private final List<Moments> squaredShifts =
            Stream.generate(Moments::new).limit(6).toList();
    private final Vec3 nedM = new Vec3();
    private @Nullable SampleBlock previous;
    private @Nullable LocalFrame frame;
    private double endS;
    private double coldestC = Double.POSITIVE_INFINITY;
    private double warmestC = Double.NEGATIVE_INFINITY;

    /** The message is the one that carries the IMU, or empty for an on-board log. */
    StillStretch(String message, double startS) {
        this.message = message;
        this.startS = startS;
        endS = startS;
        boolean whole = message.startsWith("RAW_IMU") || message.startsWith("SCALED_IMU");
        gyro = triad(whole ? COUNT_RAD_S : 0);
        accelerometer = triad(whole ? COUNT_M_S2 : 0);
        compass = triad(whole ? COUNT_GAUSS : 0);
    }

    private static SensorRecord triad(double step) {
        return new SensorRecord(step, step, step);
    }

    /** False if the block is far noisier or quieter than those before it, or if its mean has jumped. */
    boolean isContinuedBy(SampleBlock block) {
        if (previous == null) {
            return true;
        }
        for (int triad = 0; triad < 6; triad += 3) {
            double step = Math.max(block.step(triad), (triad == 0 ? gyro : accelerometer).axes.get(0).wireStep);
            double usual = step * step / 2;
            double now = usual;
            for (int axis = triad; axis < triad + 3; axis++) {
                usual += variances.get(axis).mean();
                now += block.axes.get(axis).variance();
                if (Math.abs(shift(previous, block, axis)) > step + largestShift(axis)) {
                    return false;
                }
            }
            if (now > VARIANCE_RATIO * usual || usual > VARIANCE_RATIO * now) {
                return false;
            }
        }
        return true;
    }

    private double largestShift(int axis) {
        Moments shifts = squaredShifts.get(axis);
        return shifts.count() < SHIFTS_TO_LEARN
                ? 2 * Math.sqrt(variances.get(axis).mean())
                : SHIFT_SIGMAS * Math.sqrt(shifts.mean());
    }

    private static double shift(SampleBlock from, SampleBlock to, int axis) {
        return to.axes.get(axis).mean() - from.axes.get(axis).mean();
    }

    void add(SampleBlock block, double blockEndS, double temperatureC) {
        for (int axis = 0; axis < 6; axis++) {
            variances.get(axis).add(block.axes.get(axis).variance());
            if (previous != null) {
                squaredShifts.get(axis).add(Math.pow(shift(previous, block, axis), 2));
            }
        }
        previous = block;
        endS = blockEndS;
        if (Double.isFinite(temperatureC)) {
            coldestC = Math.min(coldestC, temperatureC);
            warmestC = Math.max(warmestC, temperatureC);
        }
        block.samples.forEach(this::add);
    }

    private void add(Sample sample) {
        if (sample instanceof ImuSample imu) {
            add(gyro, sample, imu.gyroRadS);
            add(accelerometer, sample, imu.accelMS2);
        } else if (sample instanceof MagSample mag) {
            add(compass, sample, mag.fieldGauss);
        } else if (sample instanceof BaroSample baro && Double.isFinite(Atmosphere.altitudeM(baro.pressurePa))) {
            barometer.add(sample.timeUs, Atmosphere.altitudeM(baro.pressurePa));
        } else if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D) {
            if (frame == null) {
                frame = new LocalFrame(fix.position);
            }
            add(gps, sample, frame.toNed(fix.position, nedM));
            if (Double.isFinite(fix.groundSpeedMS)) {
                gpsSpeedMS.add(fix.groundSpeedMS);
            }
        }
    }

    private static void add(SensorRecord record, Sample sample, Vec3 value) {
        if (value.isFinite()) {
            record.add(sample.timeUs, value.x, value.y, value.z);
        }
    }

    double durationS() {
        return endS - startS;
    }

    /** Negative if the stream has no temperature. */
    double temperatureRangeC() {
        return warmestC - coldestC;
    }

    /** Whether its gyro or its accelerometer is so much noisier that something must have shaken it. */
    boolean shakesBeside(StillStretch other) {
        for (int triad = 0; triad < 6; triad += 3) {
            double step = (triad == 0 ? other.gyro : other.accelerometer).axes.get(0).wireStep;
            double theirs = other.variance(triad);
            if (theirs > 0 && variance(triad) > VARIANCE_RATIO * (theirs + step * step / 2)) {
                return true;
            }
        }
        return false;
    }

    private double variance(int triad) {
        return variances.subList(triad, triad + 3).stream()
                .mapToDouble(Moments::mean)
                .sum();
    }
}
