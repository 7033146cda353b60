package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Puts rotations and reflections into the words and formulas that a sender's author needs. */
final class AxisWords {
    /** A map is taken for a swap of axes if each axis is within this of another. */
    private static final double SNAP_COS = Math.cos(Math.toRadians(10));

    private static final List<String> BODY = List.of("forward", "right", "down", "back", "left", "up");

    private AxisWords() {}

    /** Such as "(y, x, -z)": what the map makes of (x, y, z). Empty unless it only swaps and negates. */
    static String formula(Mat3 map) {
        List<String> parts = IntStream.range(0, 3)
                .map(row -> nearestAxis(Matrices.row(map, row)))
                .filter(axis -> axis >= 0)
                .mapToObj(axis -> (axis < 3 ? "" : "-") + "xyz".charAt(axis % 3))
                .toList();
        return parts.size() == 3 ? "(" + String.join(", ", parts) + ")" : "";
    }

    /** Such as "x right, y down, z forward", for a map into the vehicle's body. Empty unless it only swaps and negates. */
    static String bodyAxes(Mat3 map) {
        return formula(map).isEmpty()
                ? ""
                : IntStream.range(0, 3)
                        .mapToObj(axis -> "xyz".charAt(axis) + " "
                                + BODY.get(Math.max(0, nearestAxis(Matrices.row(Matrices.transposed(map), axis)))))
                        .collect(Collectors.joining(", "));
    }

    /** Such as "-y"; empty if the direction lies along no axis. */
    static String axis(Vec3 direction) {
        int axis = nearestAxis(direction);
        return axis < 0 ? "" : (axis < 3 ? "" : "-") + "xyz".charAt(axis % 3);
    }

    /** What is wrong with positions that need this map. */
    static String positionMistake(Mat3 map) {
        return switch (formula(map)) {
            case "(y, x, -z)" -> "is in ENU: x and y are swapped, and z is up";
            case "(x, -y, -z)" -> "is in FLU or NWU: y and z are mirrored";
            case "(y, x, z)" -> "has x and y swapped";
            case "(-x, y, z)" -> "has x mirrored";
            case "(x, -y, z)" -> "has y mirrored";
            case "(x, y, -z)" -> "has z mirrored, so that it points up";
            case "(x, z, y)" -> "has y and z swapped";
            case "(z, y, x)" -> "has x and z swapped";
            default ->
                say(
                        "has its axes swapped%s, with %s pointing down",
                        Matrices.determinant(map) < 0 ? " or mirrored into a left-handed set" : "",
                        axis(Matrices.row(map, 2)));
        };
    }

    static String quaternion(Quat q) {
        double sign = q.w < -1e-3 ? -1 : 1;
        return DoubleStream.of(q.w, q.x, q.y, q.z)
                .mapToObj(part -> say("%.3f", Math.round(sign * part * 1e3) / 1e3))
                .collect(Collectors.joining(", ", "(", ")"));
    }

    static long degrees(double angleRad) {
        return Math.round(Math.toDegrees(angleRad));
    }

    /** 0 to 2 for x to z, 3 to 5 for their opposites, and −1 for none. */
    private static int nearestAxis(Vec3 direction) {
        return IntStream.range(0, 6)
                .filter(axis -> direction.get(axis % 3) * (axis < 3 ? 1 : -1) > SNAP_COS)
                .findFirst()
                .orElse(-1);
    }
}
