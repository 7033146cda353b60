package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import java.util.function.UnaryOperator;

/**
 * One explanation of a stream's attitude.
 *
 * @param mounting takes the axes of the stream's body to the vehicle's
 * @param down which way is down in the stream's world
 */
record AttitudeModel(QuaternionReading reading, Quat mounting, Vec3 down) {
    /** Half a turn about forward, which takes FLU to FRD. */
    static Quat flu() {
        return new Quat(0, 1, 0, 0);
    }

    /** Half a turn about north-east, which takes ENU to NED. */
    static Quat enu() {
        return new Quat(0, Math.sqrt(0.5), Math.sqrt(0.5), 0);
    }

    boolean zUp() {
        return down.z < -0.9;
    }

    /** Takes the stream's world to one with z down. A world with z up is taken for ENU. */
    Quat levelling() {
        Quat first = zUp() ? enu() : new Quat();
        Vec3 rest = first.rotate(down, new Vec3());
        Quat shortest = new Quat(1 + rest.z, rest.y, -rest.x, 0).normalize();
        return shortest.setProduct(shortest, first);
    }

    /** Gives the attitude of the vehicle's axes in the levelled world, for one that was sent. */
    UnaryOperator<Quat> correction() {
        Quat world = levelling();
        Quat body = mounting.copy().conjugate();
        return sent -> {
            Quat attitude = new Quat().setProduct(world, reading.mend(sent));
            return attitude.setProduct(attitude, body);
        };
    }
}
