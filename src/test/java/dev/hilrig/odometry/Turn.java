package dev.hilrig.odometry;

import java.util.Arrays;
import java.util.stream.IntStream;

/** A rotation as a plain matrix. The tests' mistakes are made with this, and with none of the product's mathematics. */
final class Turn {
    private final double[] entries;

    private Turn(double[] entries) {
        this.entries = entries;
    }

    static Turn of(double... rowByRow) {
        return new Turn(rowByRow);
    }

    /** Of a vector of any length. */
    static Turn about(double[] rad) {
        double angle = Math.sqrt(rad[0] * rad[0] + rad[1] * rad[1] + rad[2] * rad[2]);
        double k = angle == 0 ? 0 : Math.sin(angle / 2) / angle;
        return ofQuaternion(Math.cos(angle / 2), k * rad[0], k * rad[1], k * rad[2]);
    }

    static Turn ofEuler(double roll, double pitch, double yaw) {
        return about(new double[] {0, 0, yaw})
                .times(about(new double[] {0, pitch, 0}))
                .times(about(new double[] {roll, 0, 0}));
    }

    static Turn ofDegrees(double roll, double pitch, double yaw) {
        return ofEuler(Math.toRadians(roll), Math.toRadians(pitch), Math.toRadians(yaw));
    }

    static Turn ofQuaternion(double... q) {
        double s = 2 / (q[0] * q[0] + q[1] * q[1] + q[2] * q[2] + q[3] * q[3]);
        double w = q[0];
        double x = q[1];
        double y = q[2];
        double z = q[3];
        return of(
                1 - s * (y * y + z * z),
                s * (x * y - w * z),
                s * (x * z + w * y),
                s * (x * y + w * z),
                1 - s * (x * x + z * z),
                s * (y * z - w * x),
                s * (x * z - w * y),
                s * (y * z + w * x),
                1 - s * (x * x + y * y));
    }

    double at(int row, int column) {
        return entries[3 * row + column];
    }

    Turn times(Turn other) {
        return of(IntStream.range(0, 9)
                .mapToDouble(i -> at(i / 3, 0) * other.at(0, i % 3)
                        + at(i / 3, 1) * other.at(1, i % 3)
                        + at(i / 3, 2) * other.at(2, i % 3))
                .toArray());
    }

    double[] times(double[] v) {
        return IntStream.range(0, 3)
                .mapToDouble(row -> at(row, 0) * v[0] + at(row, 1) * v[1] + at(row, 2) * v[2])
                .toArray();
    }

    Turn inverse() {
        return of(IntStream.range(0, 9).mapToDouble(i -> at(i % 3, i / 3)).toArray());
    }

    double[] euler() {
        return new double[] {
            Math.atan2(at(2, 1), at(2, 2)),
            -Math.asin(Math.max(-1, Math.min(1, at(2, 0)))),
            Math.atan2(at(1, 0), at(0, 0))
        };
    }

    /** W, x, y and z, by way of the Euler angles. */
    double[] quaternion() {
        double[] cos = Arrays.stream(euler()).map(angle -> Math.cos(angle / 2)).toArray();
        double[] sin = Arrays.stream(euler()).map(angle -> Math.sin(angle / 2)).toArray();
        return new double[] {
            cos[0] * cos[1] * cos[2] + sin[0] * sin[1] * sin[2],
            sin[0] * cos[1] * cos[2] - cos[0] * sin[1] * sin[2],
            cos[0] * sin[1] * cos[2] + sin[0] * cos[1] * sin[2],
            cos[0] * cos[1] * sin[2] - sin[0] * sin[1] * cos[2]
        };
    }
}
