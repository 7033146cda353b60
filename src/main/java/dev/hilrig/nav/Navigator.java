package dev.hilrig.nav;

import dev.hilrig.earth.MagneticModel;
import dev.hilrig.filter.Filter;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.TrackerSample;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Turns samples into an estimate, with any filter. It aligns the filter, runs it far enough in the past for the latest
 * sensor, learns the sensors' delays and noises, gates, resets, and predicts to the newest IMU sample. The estimate
 * depends on the samples and their order alone.
 */
public final class Navigator implements SampleSink {
    private static final double MAX_RATE_RAD_S = 75;

    /** A force of this many times the accelerometer's range was never measured. */
    private static final double MAX_RANGES = 4;

    /** After a gap in the IMU this long, and several times its usual interval, the attitude is lost. */
    private static final double MAX_GAP_S = 2;

    private static final double MAX_GAP_INTERVALS = 5;

    /** No IMU is slower, so this also bounds the work that one sample can cause. */
    private static final double MAX_INTERVAL_S = 6;

    private static final int SAMPLES_TO_JUDGE_RATE = 20;

    private final Filter filter;
    private final Context context;
    private final Quat mounting;
    private final boolean isTurned;
    private final Vec3 gyroRadS = new Vec3();
    private final Vec3 accelMS2 = new Vec3();
    private final MagSample turnedField = new MagSample();
    private @Nullable NavigationRun flight;
    private List<NavigatorFinding> longestFindings = List.of();
    private double longestS;
    private long absurdImuSamples;
    private boolean toldOfSlowImu;
    private boolean toldOfFailure;

    public Navigator(Filter filter, Tuning tuning) {
        this.filter = filter;
        context = new Context(tuning);
        mounting = tuning.mounting();
        isTurned = mounting.w != 1;
    }

    @Override
    public void accept(Sample sample) {
        NavigationRun now = flight;
        if (sample instanceof ImuSample imu) {
            acceptImu(imu);
        } else if (now != null) {
            acceptAid(now, sample);
        }
    }

    /** The one instance, brought up to date by each IMU sample. */
    public Estimate estimate() {
        return context.estimate;
    }

    /** Forgets the vehicle's state, as after a reboot. The counts go on. */
    public void restart() {
        NavigationRun ended = flight;
        if (ended != null && ended.imu.timeS >= longestS) {
            longestS = ended.imu.timeS;
            longestFindings = Findings.of(ended);
        }
        Estimate estimate = context.estimate;
        estimate.resetCount += estimate.aligned ? 1 : 0;
        estimate.aligned = false;
        estimate.headingValid = false;
        estimate.heightValid = false;
        estimate.positionValid = false;
        flight = null;
    }

    /** Gives the date, for the magnetic model. */
    public void setDate(long unixUs) {
        context.year = MagneticModel.yearOf(unixUs);
    }

    /** Says roughly where the vehicle is, so that the compass gives true north before GPS has a fix. */
    public void setPlace(Geodetic place) {
        context.place.set(place);
    }

    /** Says how far the autopilot's filtering puts the IMU behind its stamps. A lag in the tuning overrides this. */
    public void expectImuLag(double lagS) {
        context.expectedImuLagS = lagS;
    }

    /** Adds a listener for what becomes of each measurement. */
    public void onAided(Consumer<AidStatus> listener) {
        context.aided = context.aided.andThen(listener);
    }

    /** Adds a listener for what the user should know at once, in plain words. */
    public void onNotice(Consumer<String> listener) {
        context.notice = context.notice.andThen(listener);
    }

    public AidStatus status(Aid aid) {
        return context.status(aid);
    }

    /** What the estimate still lacks, in words that follow "waiting for"; empty when it lacks nothing. */
    public String waitingFor() {
        NavigationRun now = flight;
        if (now == null) {
            return "IMU samples";
        }
        if (!context.estimate.aligned) {
            return now.alignment.isWeightless()
                    ? "the accelerometer to feel gravity"
                    : "enough IMU samples to level by";
        }
        if (now.fusion.navigates && !context.estimate.positionValid) {
            return "a GPS fix";
        }
        return switch (now.fusion.heading) {
            case ARBITRARY ->
                now.fusion.navigates ? "a compass, or a change of speed or course, to give the heading" : "a compass";
            case MAGNETIC -> "a GPS fix or an origin, to turn magnetic north into true";
            case TRUE -> "";
        };
    }

    /** What has been learned about the vehicle; after restarts, over the longest stretch without one. */
    public List<NavigatorFinding> findings() {
        NavigationRun now = flight;
        List<NavigatorFinding> findings =
                new ArrayList<>(now != null && now.imu.timeS >= longestS ? Findings.of(now) : longestFindings);
        if (absurdImuSamples > 0) {
            findings.add(Findings.absurdImu(absurdImuSamples));
        }
        return findings;
    }

    public String filterName() {
        return filter.name();
    }

    private void acceptAid(NavigationRun now, Sample sample) {
        double stampS = now.secondsOf(sample.timeUs);
        if (sample instanceof MagSample mag) {
            mounting.rotate(mag.fieldGauss, turnedField.fieldGauss);
            now.compass.offer(stampS, turnedField);
        } else if (sample instanceof BaroSample baro) {
            now.baro.offer(stampS, baro);
        } else if (sample instanceof GpsSample fix) {
            now.gps.offer(stampS, fix);
        } else if (sample instanceof TrackerSample attitude) {
            now.tracker.offer(stampS, attitude);
        } else if (sample instanceof RawGnssSample epoch) {
            now.ranges.offer(stampS, epoch);
        }
    }

    private void acceptImu(ImuSample sample) {
        double largestForce = largest(sample.accelMS2);
        double largestRate = largest(sample.gyroRadS);
        // A dead sensor reads zero throughout, which a live one does not even in free fall.
        boolean alive = largestRate + largestForce > 0;
        if (!(alive
                && largestRate < MAX_RATE_RAD_S
                && largestForce < MAX_RANGES * context.tuning.get(TuningKey.ACCEL_RANGE))) {
            absurdImuSamples++;
            return;
        }
        NavigationRun now = flightFor(sample.timeUs);
        double timeS = now.secondsOf(sample.timeUs);
        if (now.imu.samples > 0 && timeS <= now.imu.timeS) {
            return;
        }
        gyroRadS.set(sample.gyroRadS);
        accelMS2.set(sample.accelMS2);
        if (isTurned) {
            mounting.rotate(gyroRadS, gyroRadS);
            mounting.rotate(accelMS2, accelMS2);
        }
        now.imu.add(timeS, gyroRadS, accelMS2, largestForce);
        context.estimate.timeUs = sample.timeUs;
        if (now.fusion.isStarted()) {
            now.output.afterSample();
            restartIfFailed();
        }
        if (!toldOfSlowImu && now.imu.samples > SAMPLES_TO_JUDGE_RATE && now.imu.isSlow()) {
            toldOfSlowImu = true;
            context.notice.accept(Findings.slowImu(1 / now.imu.meanIntervalS));
        }
    }

    /** The flight that this stamp belongs to: a new one if the stamp is far from the last. */
    private NavigationRun flightFor(long stampUs) {
        NavigationRun now = flight;
        if (now != null) {
            double usualS = now.imu.samples > 1 ? now.imu.meanIntervalS : MAX_INTERVAL_S;
            double limitS = ScalarMath.clamp(MAX_GAP_INTERVALS * usualS, MAX_GAP_S, MAX_INTERVAL_S);
            if (Math.abs(now.secondsOf(stampUs) - now.imu.timeS) <= limitS) {
                return now;
            }
            if (context.estimate.aligned) {
                context.notice.accept("The IMU samples broke off for too long, so the filter aligns again.");
            }
            restart();
        }
        now = new NavigationRun(context, filter, stampUs);
        flight = now;
        return now;
    }

    private void restartIfFailed() {
        Estimate estimate = context.estimate;
        double sum = estimate.attitude.w + estimate.attitudeCovariance.xx + estimate.attitudeCovariance.zz;
        if (estimate.heightValid) {
            sum += estimate.position.altM + estimate.velocityMS.z + estimate.positionCovariance.zz;
        }
        if (estimate.positionValid) {
            sum += estimate.position.latRad
                    + estimate.position.lonRad
                    + estimate.positionCovariance.xx
                    + estimate.velocityCovariance.xx;
        }
        if (!Double.isFinite(sum)) {
            if (!toldOfFailure) {
                context.notice.accept("The filter's state is no longer finite, so it aligns again.");
            }
            toldOfFailure = true;
            restart();
        }
    }

    /** NaN if any component is. */
    private static double largest(Vec3 v) {
        return Math.max(Math.abs(v.x), Math.max(Math.abs(v.y), Math.abs(v.z)));
    }
}
