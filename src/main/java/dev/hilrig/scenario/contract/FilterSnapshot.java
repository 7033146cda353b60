package dev.hilrig.scenario.contract;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.State;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;

/** A filter's state and covariance at one moment. A part that it does not estimate has no error, and a bias is zero. */
final class FilterSnapshot {
    /** The parts that the equations have. */
    static final List<Part> PARTS =
            List.of(Part.ATTITUDE, Part.VELOCITY, Part.POSITION, Part.GYRO_BIAS, Part.ACCEL_BIAS, Part.MAG_BIAS);

    final State state = new State();
    final Mat3 rotation = new Mat3();

    private final Set<Part> estimated = EnumSet.noneOf(Part.class);
    private final Mat3[][] blocks = new Mat3[Part.values().length][Part.values().length];

    /** Only a filter that estimates the antenna's offset writes it, so it is taken from {@code started} otherwise. */
    FilterSnapshot(Filter filter, State started, Vec3 gyroRadS, boolean withCovariance) {
        Stream.of(Part.values()).filter(filter::estimates).forEach(estimated::add);
        state.antennaOffsetM.set(started.antennaOffsetM);
        filter.state(state);
        rotation.setRotation(state.attitude);
        for (Part rows : Part.values()) {
            if (!has(rows) && rows != Part.ANTENNA_OFFSET) {
                value(rows, state).fill(0);
            }
            for (Part columns : Part.values()) {
                if (withCovariance && has(rows) && has(columns) && rows.compareTo(columns) <= 0) {
                    Mat3 block = new Mat3();
                    filter.covariance(rows, columns, block);
                    blocks[columns.ordinal()][rows.ordinal()] =
                            new Mat3().set(block).transpose();
                    blocks[rows.ordinal()][columns.ordinal()] = block;
                }
            }
        }
        if (!has(Part.BODY_RATE)) {
            state.bodyRateRadS.set(gyroRadS).subtract(state.gyroBiasRadS);
        }
    }

    boolean has(Part part) {
        return estimated.contains(part);
    }

    /** A copy. */
    Mat3 covariance(Part rows, Part columns) {
        Mat3 block = blocks[rows.ordinal()][columns.ordinal()];
        return block == null ? new Mat3() : new Mat3().set(block);
    }

    /** On the axes that {@link Filter#reset} uses. */
    Vec3 variances(Part part) {
        Mat3 block = covariance(part, part);
        return diagonal(part == Part.ATTITUDE ? rotated(rotation, block) : block);
    }

    double totalVariance(Part part) {
        return trace(covariance(part, part));
    }

    /** From this state to another, as the part's error is defined. */
    Vec3 changeTo(Part part, State other) {
        return part == Part.ATTITUDE
                ? turn(state.attitude, other.attitude)
                : value(part, other).copy().subtract(value(part, state));
    }

    /** {@code Log(from⁻¹ ⊗ to)}. */
    static Vec3 turn(Quat from, Quat to) {
        return new Quat().setDifference(from, to).normalize().log(new Vec3());
    }

    /** The state's own vector; for the attitude, a new one that holds its logarithm. */
    static Vec3 value(Part part, State state) {
        return switch (part) {
            case ATTITUDE -> state.attitude.log(new Vec3());
            case VELOCITY -> state.velocityMS;
            case POSITION -> state.positionM;
            case GYRO_BIAS -> state.gyroBiasRadS;
            case ACCEL_BIAS -> state.accelBiasMS2;
            case MAG_BIAS -> state.magBiasGauss;
            case BODY_RATE -> state.bodyRateRadS;
            case ANTENNA_OFFSET -> state.antennaOffsetM;
        };
    }

    static String nameOf(Part part) {
        return switch (part) {
            case ACCEL_BIAS -> "the accelerometer bias";
            case MAG_BIAS -> "the magnetometer bias";
            default -> "the " + part.name().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    }

    /** The names of the axes that {@link Filter#reset} uses. */
    static String[] axesOf(Part part) {
        return part.compareTo(Part.POSITION) <= 0 ? EquationCheck.WORLD : EquationCheck.BODY;
    }

    static Mat3 product(Mat3 a, Mat3 b) {
        return new Mat3().setProduct(a, b);
    }

    static Mat3 transposed(Mat3 m) {
        return new Mat3().set(m).transpose();
    }

    /** {@code A M Aᵀ}. */
    static Mat3 rotated(Mat3 a, Mat3 m) {
        return product(product(a, m), transposed(a));
    }

    static Vec3 diagonal(Mat3 m) {
        return new Vec3(m.xx, m.yy, m.zz);
    }

    static double trace(Mat3 m) {
        return m.xx + m.yy + m.zz;
    }

    /** One number, as a sample of an {@link EquationCheck}. */
    static Vec3 scalar(double value) {
        return new Vec3(value, Double.NaN, Double.NaN);
    }

    static Vec3 each(Vec3 v, DoubleUnaryOperator function) {
        return new Vec3(function.applyAsDouble(v.x), function.applyAsDouble(v.y), function.applyAsDouble(v.z));
    }
}
