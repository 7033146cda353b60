package dev.hilrig.odometry;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Explains a stream's attitude by the gyro and by gravity. Each candidate is fitted, and scored by its χ² and a penalty
 * for how unlikely it is beforehand, so a mistake is named only if the data speak for it.
 */
final class AttitudeFit {
    /** How far a sound camera's mounting and levelling may be off, and what stands for not knowing them. */
    private static final double USUAL_SIGMA_RAD = Math.toRadians(1.5);

    private static final double FREE_SIGMA_RAD = 2;

    /** A candidate that scores within this of the best cannot be ruled out. */
    private static final double RIVAL_MARGIN = 6;

    /** Rates that are smoothed and interpolated agree to about this share at best. */
    private static final double RATE_MODEL_ERROR = 0.03;

    private static final double LEAST_TURNING_RAD_S = 0.1;
    private static final double LEAST_GAIN = 0.6;
    private static final double MOST_RATE_MISFIT = 0.25;
    private static final double MOST_GRAVITY_CHI_SQUARE = 9;
    private static final int ITERATIONS = 15;
    private static final double DIFFERENCE_RAD = 1e-3;

    /** A null mounting or down is free. */
    private record Candidate(
            QuaternionReading reading,
            @Nullable Quat mounting,
            @Nullable Vec3 down,
            double penalty) {}

    /**
     * A candidate's result.
     *
     * @param named with the candidate's own mounting and down, where it has them
     */
    private record Scored(AttitudeModel named, AttitudeModel fitted, double score, double penalty) {}

    private record Comparisons(PairSums rates, GravityComparison gravity) {}

    private final Map<QuaternionReading, Comparisons> byReading = new EnumMap<>(QuaternionReading.class);
    private final List<Scored> ranking;
    private final double rateVariance;

    AttitudeFit(PoseTrack track, RateComparison rates, TimeSeries<SensorHistory.Inertial> imu, double delayS) {
        for (QuaternionReading reading : QuaternionReading.values()) {
            List<Quat> attitudes = track.attitudes(reading::mend);
            byReading.put(
                    reading,
                    new Comparisons(
                            rates.sums(attitudes, delayS), new GravityComparison(track, attitudes, imu, delayS)));
        }
        PairSums sums = comparisons(QuaternionReading.AS_SENT).rates();
        double least = byReading.values().stream()
                .mapToDouble(each -> each.rates().leastMisfit())
                .min()
                .orElseThrow();
        rateVariance = sums.variance(least, 1e-3 + RATE_MODEL_ERROR * Math.sqrt(sums.yy / Math.max(1, 3 * sums.count)));
        ranking = candidates().stream()
                .map(this::score)
                .sorted(Comparator.comparingDouble(Scored::score))
                .toList();
    }

    /** The best explanation, with its small errors of mounting left out unless they are the mistake. */
    AttitudeModel named() {
        return ranking.get(0).named();
    }

    AttitudeModel fitted() {
        return ranking.get(0).fitted();
    }

    /** The other explanations that fit about as well, likeliest first. */
    List<AttitudeModel> rivals() {
        return ranking.stream()
                .skip(1)
                .filter(each -> each.score() < ranking.get(0).score() + RIVAL_MARGIN)
                .map(Scored::named)
                .toList();
    }

    boolean sawGravity() {
        return !comparisons(QuaternionReading.AS_SENT).gravity().isEmpty();
    }

    /** How well the motion fixed the mounting, about its worst axis. */
    double mountingSigmaRad() {
        AttitudeModel best = fitted();
        Candidate free = new Candidate(best.reading(), null, best.down(), 0);
        Mat3 hessian = new Mat3();
        derivatives(turned -> chiSquare(free, best.mounting(), turned), best.mounting(), new Vec3(), hessian);
        double variance = 2 * Matrices.trace(Matrices.inverse(hessian));
        return variance > 0 ? Math.sqrt(variance) : FREE_SIGMA_RAD;
    }

    /** The stream's rate of turn and the gyro's, as root mean squares. */
    double[] turningRadS() {
        PairSums sums = comparisons(QuaternionReading.AS_SENT).rates();
        return new double[] {Math.sqrt(Matrices.trace(sums.xx) / sums.count), Math.sqrt(sums.yy / sums.count)};
    }

    /** Whether the gyro turns and the stream stands quite still, or the stream turns, and even the best explanation leaves the gyro doing something else. */
    boolean unexplained(double noiseRadS) {
        PairSums sums = comparisons(fitted().reading()).rates();
        double power = Matrices.trace(sums.xx);
        Mat3 mounting = new Mat3().setRotation(fitted().mounting());
        double gain = Matrices.dot(mounting, sums.yx) / power;
        double sigma =
                Math.sqrt(PairSums.PAIRS_PER_INDEPENDENT * sums.scaledMisfit(mounting) / (3 * sums.count) / power);
        double[] turningRadS = turningRadS();
        return turningRadS[0] < 1e-6
                ? turningRadS[1] > LEAST_TURNING_RAD_S
                : turningRadS[0] > LEAST_TURNING_RAD_S + noiseRadS && gain + 3 * sigma < LEAST_GAIN;
    }

    /**
     * Whether the best explanation is a mistake, and yet its mend would leave the stream at odds with gravity, or with the
     * gyro if the samples are dense enough to tell.
     */
    boolean mendFitsBadly(double noiseRadS, boolean dense) {
        Comparisons data = comparisons(fitted().reading());
        Mat3 mounting = new Mat3().setRotation(fitted().mounting());
        double leastRadS = LEAST_TURNING_RAD_S + 2 * noiseRadS;
        boolean byGyro = dense
                && data.rates().misfit(mounting)
                        > MOST_RATE_MISFIT * data.rates().yy + data.rates().count * leastRadS * leastRadS;
        boolean byGravity = data.gravity().chiSquarePerWindow(mounting, fitted().down()) > MOST_GRAVITY_CHI_SQUARE
                || data.gravity().oftenElsewhere(mounting, fitted().down());
        // Only the stream as it was sent has no penalty.
        return ranking.get(0).penalty() > 0 && (byGyro || byGravity);
    }

    private static List<Candidate> candidates() {
        QuaternionReading asSent = QuaternionReading.AS_SENT;
        Quat frd = new Quat();
        Quat flu = AttitudeModel.flu();
        Vec3 down = new Vec3(0, 0, 1);
        Vec3 up = new Vec3(0, 0, -1);
        List<Candidate> all = new ArrayList<>(List.of(
                new Candidate(asSent, frd, down, 0),
                new Candidate(asSent, flu, up, 12),
                new Candidate(asSent, flu, down, 15),
                new Candidate(asSent, frd, up, 15),
                new Candidate(asSent, null, down, 20),
                new Candidate(asSent, frd, null, 24),
                new Candidate(asSent, null, up, 28),
                new Candidate(asSent, flu, null, 30),
                new Candidate(asSent, null, null, 40),
                new Candidate(QuaternionReading.CONJUGATE, flu, up, 30),
                new Candidate(QuaternionReading.SCALAR_LAST, flu, up, 28),
                new Candidate(QuaternionReading.CONJUGATE, null, null, 60)));
        for (QuaternionReading reading : QuaternionReading.values()) {
            if (reading != asSent) {
                boolean common = reading == QuaternionReading.CONJUGATE || reading == QuaternionReading.SCALAR_LAST;
                all.add(new Candidate(reading, frd, down, common ? 14 : 19));
            }
        }
        return all;
    }

    private Scored score(Candidate candidate) {
        Quat start = candidate.mounting() != null ? candidate.mounting() : bestQuarterTurn(candidate);
        Quat mounting = minimise(turned -> chiSquare(candidate, start, turned), start);
        Vec3 down = down(candidate, new Mat3().setRotation(mounting));
        return new Scored(
                new AttitudeModel(
                        candidate.reading(),
                        Objects.requireNonNullElse(candidate.mounting(), mounting),
                        Objects.requireNonNullElse(candidate.down(), down)),
                new AttitudeModel(candidate.reading(), mounting, down),
                chiSquare(candidate, start, mounting) + candidate.penalty(),
                candidate.penalty());
    }

    /** Of the 24 rotations that take axes to axes, the one that fits best; the smaller one if two fit alike. */
    private Quat bestQuarterTurn(Candidate candidate) {
        double quarter = Math.PI / 2;
        return IntStream.range(0, 24)
                .mapToObj(i -> new Quat()
                        .setEuler(
                                i < 16 ? Math.floorDiv(i, 4) * quarter : 0,
                                i < 16 ? 0 : i < 20 ? quarter : -quarter,
                                i % 4 * quarter))
                .min(Comparator.comparingDouble(turn -> chiSquare(candidate, turn, turn) - Math.abs(turn.w)))
                .orElseThrow();
    }

    private double chiSquare(Candidate candidate, Quat start, Quat mounting) {
        Comparisons data = comparisons(candidate.reading());
        Mat3 rotation = new Mat3().setRotation(mounting);
        Vec3 down = down(candidate, rotation);
        double offMounting = Matrices.turn(start, mounting).norm()
                / (candidate.mounting() == null ? FREE_SIGMA_RAD : USUAL_SIGMA_RAD);
        double offDown = candidate.down() == null ? 0 : down.distance(candidate.down()) / USUAL_SIGMA_RAD;
        return data.rates().misfit(rotation) / rateVariance
                + data.gravity().chiSquare(rotation, down)
                + offMounting * offMounting
                + offDown * offDown;
    }

    private Vec3 down(Candidate candidate, Mat3 mounting) {
        Vec3 sum = comparisons(candidate.reading()).gravity().downSum(mounting);
        if (candidate.down() != null) {
            sum.addScaled(candidate.down(), 1 / (USUAL_SIGMA_RAD * USUAL_SIGMA_RAD));
        }
        return sum.norm() > 0 ? sum.scale(1 / sum.norm()) : new Vec3(0, 0, 1);
    }

    private Comparisons comparisons(QuaternionReading reading) {
        return Objects.requireNonNull(byReading.get(reading));
    }

    /** Levenberg–Marquardt over the rotations. */
    private static Quat minimise(ToDoubleFunction<Quat> cost, Quat start) {
        Quat best = start;
        double least = cost.applyAsDouble(best);
        for (int i = 0; i < ITERATIONS; i++) {
            Vec3 gradient = new Vec3();
            Mat3 hessian = new Mat3();
            derivatives(cost, best, gradient, hessian);
            double before = least;
            for (double damping = 1e-3; damping < 1e8 && least == before; damping *= 10) {
                Vec3 step = Matrices.inverse(new Mat3().set(hessian).addDiagonal(damping))
                        .times(gradient, new Vec3());
                Quat tried = best.copy().turn(step.scale(-1));
                double found = cost.applyAsDouble(tried);
                if (found < least) {
                    least = found;
                    best = tried;
                }
            }
            if (before - least < 0.01) {
                break;
            }
        }
        return best;
    }

    /** By central differences. */
    private static void derivatives(ToDoubleFunction<Quat> cost, Quat at, Vec3 gradient, Mat3 hessian) {
        ToDoubleFunction<Vec3> near =
                turn -> cost.applyAsDouble(at.copy().turn(turn.copy().scale(DIFFERENCE_RAD)));
        double centre = cost.applyAsDouble(at);
        ToDoubleFunction<Vec3> bend = along ->
                (near.applyAsDouble(along) + near.applyAsDouble(along.copy().scale(-1)) - 2 * centre)
                        / (DIFFERENCE_RAD * DIFFERENCE_RAD);
        Vec3 own = new Vec3();
        for (int axis = 0; axis < 3; axis++) {
            Vec3 along = Matrices.axis(axis);
            own.set(axis, bend.applyAsDouble(along));
            gradient.set(
                    axis, (near.applyAsDouble(along) - centre) / DIFFERENCE_RAD - own.get(axis) * DIFFERENCE_RAD / 2);
        }
        double xy = (bend.applyAsDouble(new Vec3(1, 1, 0)) - own.x - own.y) / 2;
        double xz = (bend.applyAsDouble(new Vec3(1, 0, 1)) - own.x - own.z) / 2;
        double yz = (bend.applyAsDouble(new Vec3(0, 1, 1)) - own.y - own.z) / 2;
        hessian.set(own.x, xy, xz, xy, own.y, yz, xz, yz, own.z);
    }
}
