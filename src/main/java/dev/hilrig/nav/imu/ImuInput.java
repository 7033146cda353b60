package dev.hilrig.nav.imu;

import static dev.hilrig.nav.stats.ScalarMath.clamp;

import dev.hilrig.filter.Step;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.nav.stats.SustainedPeak;
import dev.hilrig.sensor.ImuSample;

/** Turns IMU samples at any rate into steps of 8 to 30 ms on the {@link InertialTrack}, each with its noise. */
public final class ImuInput {
    /** Below this rate the samples miss most of a vehicle's turning. */
    private static final double SLOW_HZ = 7;

    // An interval is a gap when it exceeds both this many mean intervals and this duration.
    private static final double GAP_INTERVALS = 2.5;
    private static final double MIN_GAP_S = 0.03;

    // The attitude is lost after a gap of this many mean intervals, if that is at least this duration.
    private static final double OUTAGE_INTERVALS = 5;
    private static final double MIN_OUTAGE_S = 2;

    /** No IMU is slower than this. The limit also bounds the work that one sample can cause. */
    private static final double MAX_INTERVAL_S = 6;

    private static final int INTERVAL_MEMORY = 20;
    private static final double MIN_STEP_S = 0.0085;
    private static final double MAX_PIECE_S = 0.021;

    private final InertialTrack track;
    private final Runnable onStep;
    private final Quat mounting;
    private final boolean isRotated;
    private final ClipDetector clipping;
    private final ImuNoiseModel noise;
    private final RateCorrelation correlation = new RateCorrelation();
    private final StationaryDetector stationary = new StationaryDetector();
    private final SustainedPeak vibrationVariance = new SustainedPeak();
    private final StepIntegrator pending = new StepIntegrator();

    // The last sample that was integrated, and the one being integrated, on the vehicle's axes.
    private final Vec3 gyroRadS = new Vec3();
    private final Vec3 accelMS2 = new Vec3();
    private final Vec3 newGyroRadS = new Vec3();
    private final Vec3 newAccelMS2 = new Vec3();

    private final Vec3 meanGyroRadS = new Vec3();
    private final Vec3 meanAccelMS2 = new Vec3();
    private double timeS;
    private double meanIntervalS;
    private long samples;
    private long gaps;
    private long clippedSamples;

    // What went wrong during the step in progress; zero if nothing did.
    private double gapS;
    private double clippedAtMS2;

    /** {@code onStep} is run after each step that is appended to the track. */
    public ImuInput(Tuning tuning, InertialTrack track, Runnable onStep) {
        this.track = track;
        this.onStep = onStep;
        mounting = tuning.mounting();
        isRotated = mounting.w != 1;
        clipping = new ClipDetector(tuning.get(TuningKey.ACCEL_RANGE));
        noise = new ImuNoiseModel(tuning);
    }

    /** Whether a sample with this stamp is near enough to the last one for the attitude to be carried across. */
    public boolean canBridgeTo(double stampS) {
        double usualS = samples > 1 ? meanIntervalS : MAX_INTERVAL_S;
        return Math.abs(stampS - timeS) <= clamp(OUTAGE_INTERVALS * usualS, MIN_OUTAGE_S, MAX_INTERVAL_S);
    }

    /** Integrates a sample. Returns false, and ignores the sample, if it is no newer than the last. */
    public boolean add(double stampS, ImuSample sample) {
        if (samples > 0 && stampS <= timeS) {
            return false;
        }
        newGyroRadS.set(sample.gyroRadS);
        newAccelMS2.set(sample.accelMS2);
        if (isRotated) {
            mounting.rotate(newGyroRadS, newGyroRadS);
            mounting.rotate(newAccelMS2, newAccelMS2);
        }
        double dtS = stampS - timeS;
        if (samples++ > 0) {
            boolean isGap = samples > 2 && dtS > GAP_INTERVALS * meanIntervalS && dtS > MIN_GAP_S;
            gaps += isGap ? 1 : 0;
            // Clipping happens on the sensor's own axes.
            double largestMS2 = ImuScreen.largestComponent(sample.accelMS2);
            if (clipping.isClipped(largestMS2)) {
                clippedSamples++;
                clippedAtMS2 = largestMS2;
            }
            double usualS = isGap ? GAP_INTERVALS * meanIntervalS : dtS;
            meanIntervalS += (usualS - meanIntervalS) / Math.min(samples - 1, INTERVAL_MEMORY);
            noise.add(newGyroRadS, newAccelMS2, meanIntervalS);
            if (meanIntervalS > RateCorrelation.FROM_INTERVAL_S) {
                correlation.add(gyroRadS, newGyroRadS, track.gyroBiasRadS(meanGyroRadS));
            }
            integrate(dtS, isGap);
        }
        timeS = stampS;
        gyroRadS.set(newGyroRadS);
        accelMS2.set(newAccelMS2);
        return true;
    }

    /** The stamp of the newest sample, counted from the first. */
    public double timeS() {
        return timeS;
    }

    public double meanIntervalS() {
        return meanIntervalS;
    }

    /** Whether the samples are too far apart to follow the vehicle's turning. */
    public boolean isSlow() {
        return meanIntervalS * SLOW_HZ > 1;
    }

    public long samples() {
        return samples;
    }

    public long gaps() {
        return gaps;
    }

    public long clippedSamples() {
        return clippedSamples;
    }

    /** The highest sustained variance of single accelerometer samples, summed over the axes, in (m/s²)². */
    public double peakVibrationVariance() {
        return vibrationVariance.value();
    }

    /** Writes the newest sample's rate, on the vehicle's axes. */
    public Vec3 gyroRadS(Vec3 result) {
        return result.set(gyroRadS);
    }

    /** The time from the end of the newest step to the newest sample. */
    public double pendingS() {
        return pending.durationS();
    }

    /** Writes the integral of the rate since the newest step, extrapolated {@code beyondS} past the newest sample. */
    public Vec3 pendingDeltaAngleRad(double beyondS, Vec3 result) {
        return pending.deltaAngleRad(result).addScaled(gyroRadS, beyondS);
    }

    /** Writes the integral of the force since the newest step, extrapolated {@code beyondS} past the newest sample. */
    public Vec3 pendingDeltaVelocityMS(double beyondS, Vec3 result) {
        return pending.deltaVelocityMS(result).addScaled(accelMS2, beyondS);
    }

    /** Interpolates linearly from the last sample to the new one, in several pieces if they are far apart. */
    private void integrate(double dtS, boolean isGap) {
        int pieces = dtS <= MAX_PIECE_S ? 1 : (int) Math.ceil(dtS / MAX_PIECE_S);
        double pieceShare = 1.0 / pieces;
        for (int piece = 0; piece < pieces; piece++) {
            double share = (piece + 0.5) * pieceShare;
            meanGyroRadS.set(gyroRadS).scale(1 - share).addScaled(newGyroRadS, share);
            meanAccelMS2.set(accelMS2).scale(1 - share).addScaled(newAccelMS2, share);
            if (meanIntervalS > RateCorrelation.FROM_INTERVAL_S) {
                correlation.shrink(meanGyroRadS);
            }
            pending.add(meanGyroRadS, meanAccelMS2, dtS * pieceShare);
            gapS = isGap ? dtS : gapS;
            if (pending.durationS() >= MIN_STEP_S) {
                finishStep(timeS + dtS * (piece + 1) * pieceShare);
            }
        }
    }

    private void finishStep(double endS) {
        Step step = track.nextStep();
        pending.finish(step);
        noise.fill(step, gapS, clippedAtMS2);

        double vibration = noise.vibrationVariance();
        if (meanIntervalS < MAX_PIECE_S) {
            vibrationVariance.add(endS, vibration);
        }
        track.append(endS, stationary.isStationaryAfter(step, vibration), clippedAtMS2 > 0 || gapS > 0);
        gapS = 0;
        clippedAtMS2 = 0;
        onStep.run();
    }
}
