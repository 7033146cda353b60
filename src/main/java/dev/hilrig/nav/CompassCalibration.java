package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Vec3;

/** What stands between the magnetic model and a reading: the vehicle's hard iron, and the local field's own error. */
final class CompassCalibration {
    /** Leaving rest, the motors take this long to reach the current at which they fly. */
    private static final double WAKING_S = 4;

    /** The share of its first uncertainty by which the hard iron may move in that time. */
    private static final double WAKING_SHARE = 0.5;

    /** Without a bound, an offset that has strayed would pass for more interference, and stray further. */
    private static final double MAX_FOLLOWED_GAUSS = 0.04;

    /** A field error to the east cannot be told from a heading error, and the model is better there than in strength. */
    private static final double EAST_VARIANCE_SHARE = 0.1;

    /** A variance counts as clearly above another at this ratio: two sigmas. */
    private static final double MARGIN = 4;

    /** The first readings bring the heading and the whole hard iron, which is no surprise. */
    private static final double SETTLE_S = 0.7;

    private final Fusion fusion;
    private final CompassNoise noise;
    private final boolean filterHasBias;
    private final NuisanceState[] fieldError = new NuisanceState[3];
    private final NuisanceState[] hardIron = new NuisanceState[3];
    private final Vec3 restingBias = new Vec3();
    private final Vec3 scratch = new Vec3();
    private double restartedS;

    CompassCalibration(Fusion fusion, CompassNoise noise) {
        this.fusion = fusion;
        this.noise = noise;
        filterHasBias = fusion.filter.estimates(Part.MAG_BIAS);
        boolean carried = fusion.carriesSensorStates();
        for (int axis = 0; axis < 3; axis++) {
            fieldError[axis] =
                    new NuisanceState(fusion, 0, carried ? fusion.tuning.variance(TuningKey.COMPASS_FIELD_ERROR) : 0);
            hardIron[axis] = new NuisanceState(
                    fusion, 0, carried && !filterHasBias ? fusion.tuning.variance(TuningKey.COMPASS_BIAS) : 0);
        }
    }

    /** Writes the hard iron, whether the filter or this class carries it. */
    Vec3 bias(Vec3 resultGauss) {
        return filterHasBias
                ? resultGauss.set(fusion.state.magBiasGauss)
                : resultGauss.set(hardIron[0].value(), hardIron[1].value(), hardIron[2].value());
    }

    /** Writes the Earth's field as the body should see it. */
    Vec3 expectedField(Vec3 resultGauss) {
        resultGauss.set(fieldError[0].value(), fieldError[1].value(), fieldError[2].value());
        return fusion.state.attitude.rotateBack(
                resultGauss.add(fusion.surroundings.site.magneticFieldGauss), resultGauss);
    }

    /** Starts afresh, with a doubt that is wider by {@code extraVariance}. */
    void restart(double extraVariance) {
        double extra = learns() ? extraVariance : 0;
        double biasVariance = fusion.tuning.variance(TuningKey.COMPASS_BIAS) + extra;
        fusion.state.magBiasGauss.fill(0);
        fusion.reset(Part.MAG_BIAS, biasVariance);
        for (int axis = 0; axis < 3; axis++) {
            fieldError[axis].join();
            hardIron[axis].join();
            hardIron[axis].setWalk(fusion.tuning.variance(TuningKey.COMPASS_BIAS_WALK));
            hardIron[axis].reset(0, biasVariance);
        }
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        double fieldVariance = fusion.tuning.variance(TuningKey.COMPASS_FIELD_ERROR) * field.dot(field);
        // Indoors the field was taken from the reading, hard iron and all.
        double unknown = fusion.surroundings.isLocated() ? extra : biasVariance;
        fieldError[0].reset(0, fieldVariance + unknown);
        fieldError[1].reset(0, fieldVariance * EAST_VARIANCE_SHARE);
        fieldError[2].reset(0, fieldVariance + unknown);
        noise.restart();
        restartedS = fusion.timeS;
    }

    /** Makes the measurement in hand from a reading's residual; while {@code held}, it teaches nothing of the compass. */
    void fill(Measurement measurement, Vec3 residual, boolean held) {
        fusion.state
                .attitude
                .rotateBack(fusion.surroundings.site.magneticFieldGauss, measurement.value)
                .add(residual);
        if (filterHasBias) {
            measurement.value.add(fusion.state.magBiasGauss);
            if (held) {
                measurement.held.add(Part.MAG_BIAS);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            hardIron[axis].couple(axis, 1);
            hardIron[axis].hold(held);
            fieldError[axis].couple(
                    fusion.state.attitude.rotateBack(scratch.fill(0).set(axis, 1), scratch), 1);
            fieldError[axis].hold(held);
        }
    }

    boolean isWaking() {
        return learns() && !fusion.isAtRest() && fusion.timeS - fusion.restS < WAKING_S;
    }

    /** Lets the hard iron move at once, by about this much on each axis. */
    void loosen(double variance) {
        fusion.inflate(Part.MAG_BIAS, variance, variance, variance);
        for (NuisanceState axis : hardIron) {
            axis.reset(axis.value(), axis.variance() + variance);
        }
    }

    /** Motor currents act as a hard iron that moves, so it may move as far as the field's strength does. */
    void followInterference(Vec3 residual, double dtS, boolean refusing) {
        double variancePerS = noise.interferenceVariance();
        if (fusion.isAtRest()) {
            bias(restingBias);
        } else if (isWaking()) {
            noise.noteInterference(square(bias(scratch).distance(restingBias)) / 3);
            variancePerS += square(WAKING_SHARE) * fusion.tuning.variance(TuningKey.COMPASS_BIAS) / WAKING_S;
        }
        if (!learns() || fusion.imu.isSlow() || largestBiasVariance() > square(MAX_FOLLOWED_GAUSS)) {
            variancePerS = 0;
        }
        if (learns()) {
            variancePerS += allowForUnsureHeading(residual, dtS, refusing) / dtS;
        }
        for (NuisanceState axis : hardIron) {
            axis.setWalk(fusion.tuning.variance(TuningKey.COMPASS_BIAS_WALK) + variancePerS);
        }
        fusion.extraMagBiasWalk = Math.sqrt(variancePerS);
    }

    /**
     * Until the vehicle turns or accelerates, any heading fits the readings, given the hard iron to match. Those pairs
     * lie on an arc, which the filter takes for its tangent: it would explain a small change of the field by sliding far
     * along it, and grow sure of the heading on the way. So the field's strength to the north may move by as much as the
     * arc bends, and what no heading explains is put down to the hard iron.
     *
     * @return the variance by which the hard iron may move before the next reading
     */
    private double allowForUnsureHeading(Vec3 residual, double dtS, boolean refusing) {
        double yawVariance = fusion.yawVariance();
        Vec3 field = fusion.surroundings.site.magneticFieldGauss;
        double horizontalSquared = square(field.x) + square(field.y);
        double bendVariance = MARGIN * horizontalSquared * square(yawVariance);
        boolean applies = !refusing && !fusion.imu.isSlow() && fusion.timeS - restartedS > SETTLE_S;
        double unsure = !applies ? 0 : ScalarMath.beyondDoubt(bendVariance, noise.whiteVariance() / 2);
        fieldError[0].setWalk(unsure * bendVariance / dtS);

        fusion.state.attitude.rotate(residual, scratch);
        double unexplained = square(scratch.x * field.x + scratch.y * field.y) / horizontalSquared + square(scratch.z);
        double surprise =
                Math.max(0, unexplained - MARGIN * (noise.whiteVariance() + noise.interferenceVariance())) / 2;
        return unsure * surprise;
    }

    private double largestBiasVariance() {
        scratch.set(hardIron[0].variance(), hardIron[1].variance(), hardIron[2].variance());
        Vec3 variance = filterHasBias ? fusion.variance(Part.MAG_BIAS) : scratch;
        return Math.max(variance.x, Math.max(variance.y, variance.z));
    }

    private boolean learns() {
        return fusion.tuning.isAuto(TuningKey.COMPASS_NOISE);
    }
}
