package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import java.util.function.UnaryOperator;

/** The ways in which a sender's attitude may have to be read. None of them is a mere turn of the world or the body. */
enum QuaternionReading {
    AS_SENT("", "", q -> q),
    CONJUGATE(
            "the quaternion is inverted: it turns the world into the body",
            "Send its conjugate, (w, -x, -y, -z).",
            q -> q.copy().conjugate()),
    SCALAR_LAST(
            "the quaternion is in the order x, y, z, w",
            "Send it in MAVLink's order, w, x, y, z.",
            q -> new Quat(q.z, q.w, q.x, q.y)),
    SHIFTED(
            "the quaternion is in the order z, w, x, y, as if w were moved to the front twice",
            "Send it in MAVLink's order, w, x, y, z.",
            q -> new Quat(q.x, q.y, q.z, q.w)),
    ROLL_NEGATED("roll is mirrored", "Negate roll.", q -> new Quat().setEuler(-q.rollRad(), q.pitchRad(), q.yawRad())),
    PITCH_NEGATED(
            "pitch is mirrored", "Negate pitch.", q -> new Quat().setEuler(q.rollRad(), -q.pitchRad(), q.yawRad())),
    YAW_NEGATED(
            "yaw is mirrored: it grows in a left turn",
            "Negate yaw.",
            q -> new Quat().setEuler(q.rollRad(), q.pitchRad(), -q.yawRad())),
    ROLL_FOR_PITCH(
            "roll and pitch are swapped",
            "Swap them.",
            q -> new Quat().setEuler(q.pitchRad(), q.rollRad(), q.yawRad())),
    X_NEGATED("the quaternion's x is mirrored", "Send (w, -x, y, z).", q -> new Quat(q.w, -q.x, q.y, q.z)),
    Y_NEGATED("the quaternion's y is mirrored", "Send (w, x, -y, z).", q -> new Quat(q.w, q.x, -q.y, q.z)),
    Z_NEGATED("the quaternion's z is mirrored", "Send (w, x, y, -z).", q -> new Quat(q.w, q.x, q.y, -q.z)),
    X_FOR_Y("the quaternion's x and y are swapped", "Send (w, y, x, z).", q -> new Quat(q.w, q.y, q.x, q.z));

    final String text;
    final String advice;

    @SuppressWarnings("ImmutableEnumChecker")
    private final UnaryOperator<Quat> mend;

    QuaternionReading(String text, String advice, UnaryOperator<Quat> mend) {
        this.text = text;
        this.advice = advice;
        this.mend = mend;
    }

    Quat mend(Quat sent) {
        return mend.apply(sent);
    }
}
