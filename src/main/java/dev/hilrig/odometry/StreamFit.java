package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** All that the motion tells of one stream: its delay, its attitude's frame, its position's axes, its heading and scale. */
final class StreamFit {
    /** The least that a turn of the stream's world is known to, by a truth and by a compass with no declination. */
    private static final double TRUTH_SIGMA_RAD = Math.toRadians(0.5);

    private static final double COMPASS_SIGMA_RAD = Math.toRadians(8);

    /** The gyro's delay is preferred to the truth's unless it is less certain than this. */
    private static final double GOOD_DELAY_S = 0.01;

    /** An attitude that scatters by more than this is not merely noisy. */
    private static final double MOST_NOISE_RAD = 0.05;

    /** At longer intervals, quick turns and vibration leave a misfit of their own. */
    private static final double DENSE_S = 0.11;

    private static final int FEWEST_POSES = 10;

    /** Without what was frozen or lost. */
    final PoseTrack track;

    final Freezes freezes;
    final SensorHistory sensors = new SensorHistory();

    /** Null if the stream has no attitude that changes, or there is no IMU to hold it against. */
    final @Nullable AttitudeFit attitude;

    final boolean attitudeUnexplained;

    /** The vehicle's attitude in the stream's levelled world, for each pose; empty if it is not known. */
    final List<Quat> corrected;

    /** Of the position, against the world of {@link #corrected}, and against north, east and down. */
    final List<AxesFit> inertialFits;

    final List<AxesFit> earthFits;

    /** How much older the poses are than their times say. */
    final Measured delayS;

    final String delayReference;

    /** The turn about down that takes the world of {@link #corrected} to north. */
    final Measured headingRad;

    final boolean headingByCompass;

    /** {@code standIn} is another stream's fit, which serves as the truth if there is none. */
    StreamFit(PoseStream stream, double imuLagS, @Nullable StreamFit standIn) {
        TimeSeries<ReceivedPose> poses = new TimeSeries<>();
        for (PoseStream.Stretch stretch : stream.stretches) {
            poses.addAll(stretch.poses());
            sensors.addAll(stretch.sensors());
        }
        if (standIn != null && sensors.trueM.size() == 0) {
            standIn.giveAsTruth(sensors);
        }
        freezes = new Freezes(poses, sensors, Map.of());
        track = new PoseTrack(freezes.living(), sensors.imu);
        DisplacementComparison truth = DisplacementComparison.withTruth(track, sensors.trueM);
        earthFits = List.of(truth.fit, DisplacementComparison.withGps(track, sensors.gpsM).fit);
        Measured byTruthS = truth.delayS();
        Measured byGyroS = Measured.UNKNOWN;
        if (track.size() >= FEWEST_POSES && sensors.imu.size() > 1 && attitudeChanges()) {
            RateComparison rates = new RateComparison(track, sensors.imu);
            double guessS = rates.coarseDelayS();
            AttitudeFit first = new AttitudeFit(track, rates, sensors.imu, guessS);
            byGyroS = rates.delayS(track.attitudes(first.fitted().correction()), guessS);
            double settledS = byGyroS.known() ? byGyroS.value() : byTruthS.value();
            attitude =
                    Math.abs(settledS - guessS) < 0.005 ? first : new AttitudeFit(track, rates, sensors.imu, settledS);
            double noiseRadS = Math.min(MOST_NOISE_RAD, attitudeScatterRad()) / Math.max(0.1, track.intervalS);
            boolean dense = Math.max(track.intervalS, sensors.imu.intervalS()) < DENSE_S;
            attitudeUnexplained = attitude.unexplained(noiseRadS) || attitude.mendFitsBadly(noiseRadS, dense);
        } else {
            attitude = null;
            attitudeUnexplained = false;
        }
        byGyroS = attitudeUnexplained ? Measured.UNKNOWN : byGyroS;
        boolean byGyro = byGyroS.sigma() <= Math.max(GOOD_DELAY_S, byTruthS.sigma());
        delayS = byGyro ? new Measured(byGyroS.value() + imuLagS, byGyroS.sigma()) : byTruthS;
        delayReference = byGyro ? "the gyro" : "the truth";
        corrected = attitude == null || attitudeUnexplained
                ? List.of()
                : track.attitudes(attitude.fitted().correction());
        inertialFits = corrected.isEmpty()
                ? List.of()
                : AccelerationComparison.fits(track, corrected, sensors.imu, delayS.value() - imuLagS);
        Measured byTruthRad = headingByTruth();
        headingRad = byTruthRad.or(headingByCompass());
        headingByCompass = !headingRad.equals(byTruthRad);
    }

    /** The fit that tells the position's axes most surely; null if none does. */
    static @Nullable AxesFit surest(List<AxesFit> fits) {
        return fits.stream()
                .filter(AxesFit::usable)
                .max(Comparator.comparingDouble(AxesFit::margin).thenComparingDouble(AxesFit::explainedShare))
                .orElse(null);
    }

    List<AxesFit> positionFits() {
        return Stream.concat(earthFits.stream(), inertialFits.stream()).toList();
    }

    /** The fit that tells the scale most surely; null if none does. */
    @Nullable
    AxesFit scaleFit() {
        AxesFit axes = surest(positionFits());
        return positionFits().stream()
                .filter(fit -> axes != null && fit.usable() && fit.sameAxes(axes))
                .min(Comparator.comparingDouble(fit -> fit.logScale().sigma()))
                .orElse(null);
    }

    /** The metres that the stream gives for one, or 1 if that is not known. */
    double scale() {
        AxesFit fit = scaleFit();
        return fit == null ? 1 : Math.exp(fit.logScale().value());
    }

    /** The turn about down that takes the position's axes, once they are put right, to north. */
    Measured turnToNorthRad() {
        return turnRad(earthFits);
    }

    /** The turn about down that takes the position's axes, once they are put right, to the attitude's world. */
    Measured turnToAttitudeRad() {
        return turnRad(inertialFits).or(turnToNorthRad().turnFrom(headingRad));
    }

    double attitudeScatterRad() {
        double scatterRad = track.scatter((from, to) -> Matrices.turn(from.attitude(), to.attitude()));
        return Double.isNaN(scatterRad) ? 0 : scatterRad;
    }

    private Measured turnRad(List<AxesFit> fits) {
        AxesFit axes = surest(positionFits());
        return fits.stream()
                .filter(fit -> axes != null && fit.sameAxes(axes))
                .map(AxesFit::turnRad)
                .reduce(Measured.UNKNOWN, Measured::or);
    }

    /** Senders that have no attitude often send a constant. */
    private boolean attitudeChanges() {
        List<Quat> given =
                track.attitudes(q -> q).stream().filter(Quat::isFinite).toList();
        boolean constant =
                given.stream().allMatch(q -> Matrices.turn(given.get(0), q).norm() < 1e-9);
        return given.size() >= FEWEST_POSES && !(constant && Math.abs(given.get(0).w) == 1);
    }

    private Measured headingByTruth() {
        TimeSeries<Quat> truth = sensors.trueAttitude;
        return meanAngle(
                truth.size(),
                TRUTH_SIGMA_RAD,
                i -> new Quat()
                        .setProduct(truth.get(i), correctedAt(truth.timeS(i)).conjugate())
                        .yawRad());
    }

    private Measured headingByCompass() {
        TimeSeries<Vec3> field = sensors.fieldGauss;
        return meanAngle(field.size(), COMPASS_SIGMA_RAD, i -> {
            Vec3 inWorld = correctedAt(field.timeS(i)).rotate(field.get(i), new Vec3());
            return inWorld.norm() > 0 ? -Math.atan2(inWorld.y, inWorld.x) : Double.NaN;
        });
    }

    private Quat correctedAt(double timeS) {
        return track.attitudeAt(corrected, timeS + delayS.value());
    }

    /** The circular mean. Its errors are not random, so their whole spread is taken for its uncertainty. */
    private Measured meanAngle(int count, double leastSigmaRad, IntToDoubleFunction angleRad) {
        double[] angles = IntStream.range(0, corrected.isEmpty() ? 0 : count)
                .mapToDouble(angleRad)
                .filter(Double::isFinite)
                .toArray();
        double sin = Arrays.stream(angles).map(Math::sin).average().orElse(Double.NaN);
        double cos = Arrays.stream(angles).map(Math::cos).average().orElse(Double.NaN);
        double spreadRad = Math.sqrt(Math.max(0, -2 * Math.log(Math.hypot(sin, cos))));
        return new Measured(Math.atan2(sin, cos), spreadRad).widened(leastSigmaRad);
    }

    /** Gives the poses of this stream, which is sound, as the truth for another. */
    private void giveAsTruth(SensorHistory other) {
        for (int i = 0; i < track.size(); i++) {
            double timeS = track.poses.timeS(i) - delayS.value();
            other.trueM.add(timeS, track.poses.get(i).positionM());
            if (!corrected.isEmpty()) {
                other.trueAttitude.add(timeS, corrected.get(i));
            }
        }
    }
}
