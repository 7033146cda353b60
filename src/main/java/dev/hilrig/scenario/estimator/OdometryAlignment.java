package dev.hilrig.scenario.estimator;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;
import dev.hilrig.signal.ReferenceHistory;
import org.jspecify.annotations.Nullable;

/**
 * Ties odometry to the Earth once, at its start: by a shift, and in LOCAL_FRD also by a turn about down. Each part is fixed by the
 * first pose that has it and that the reference covers. An estimator that declares its origin needs neither.
 */
final class OdometryAlignment {
    /** A pose that waits for the reference of its time. */
    private static final class FirstPose {
        boolean held;
        boolean used;
        long timeUs;
        final Vec3 positionM = new Vec3();
        final Quat attitude = new Quat();

        void offer(boolean hasPart, long poseUs, Vec3 poseM, Quat poseAttitude) {
            if (hasPart && !held && !used) {
                held = true;
                timeUs = poseUs;
                positionM.set(poseM);
                attitude.set(poseAttitude);
            }
        }
    }

    private static final Geodetic NOWHERE = new Geodetic().set(0, 0, 0);

    private final ReferenceHistory reference = new ReferenceHistory();
    private final FirstPose heading = new FirstPose();
    private final FirstPose horizontal = new FirstPose();
    private final FirstPose vertical = new FirstPose();
    private final Quat turn = new Quat();
    private final LocalFrame frame = new LocalFrame(NOWHERE);
    private final Vec3 shiftM = new Vec3();
    private final Vec3 workM = new Vec3();
    private double zeroAltitudeM;
    private boolean declared;

    void reference(Reference report) {
        reference.add(report);
    }

    /** The vehicle's clock started again. What has been aligned stays so. */
    void rebooted() {
        reference.clear();
        heading.held = false;
        horizontal.held = false;
        vertical.held = false;
    }

    /** The estimator says where its zero is, and so that its axes are north, east and down. */
    void declare(Geodetic origin) {
        declared = true;
        frame.moveTo(origin);
        zeroAltitudeM = origin.altM;
        shiftM.fill(0);
        turn.set(1, 0, 0, 0);
        heading.used = true;
        horizontal.used = true;
        vertical.used = true;
    }

    /** Takes each pose, with NaN for what it lacks. {@code anyHeading} says that its x axis need not point north. */
    void follow(long timeUs, Vec3 positionM, Quat attitude, boolean anyHeading) {
        heading.offer(anyHeading && attitude.isFinite(), timeUs, positionM, attitude);
        horizontal.offer(Double.isFinite(positionM.x + positionM.y), timeUs, positionM, attitude);
        vertical.offer(Double.isFinite(positionM.z), timeUs, positionM, attitude);
        if (heading.held && !heading.used && reference.hasAttitudeSince(heading.timeUs)) {
            // The twist about down of the rotation from its attitude to the reference's.
            Quat whole = new Quat().setProduct(reference.attitudeAt(heading.timeUs), heading.attitude.conjugate());
            heading.held = false;
            heading.used = whole.isFinite();
            if (heading.used && (whole.w != 0 || whole.z != 0)) {
                turn.set(whole.w, 0, 0, whole.z).normalize();
            }
        }
        Geodetic place = !anyHeading || heading.used ? placeOf(horizontal) : null;
        if (place != null) {
            frame.moveTo(place);
            turned(horizontal.positionM, shiftM).z = 0;
        }
        place = placeOf(vertical);
        if (place != null) {
            zeroAltitudeM = place.altM + vertical.positionM.z;
        }
    }

    /** Where the reference was at that pose, once; null while that is not known. A pose that it missed gives way to a later one. */
    private @Nullable Geodetic placeOf(FirstPose pose) {
        if (!pose.held || pose.used || !reference.hasPositionSince(pose.timeUs)) {
            return null;
        }
        Geodetic place = reference.positionAt(pose.timeUs);
        pose.held = false;
        pose.used = place.isFinite();
        return pose.used ? place : null;
    }

    /** From the odometry's axes to north, east and down. */
    Quat turn() {
        return turn;
    }

    /** A vector in north, east and down. An unknown height leaves the rest known, and the other way round. */
    Vec3 turned(Vec3 vector, Vec3 result) {
        double down = vector.z;
        turn.rotate(workM.set(vector.x, vector.y, 0), result).z = down;
        return result;
    }

    /** Writes the place of a position that has been {@link #turned}. */
    void locate(Vec3 turnedM, Geodetic place) {
        frame.toGeodetic(workM.set(turnedM).subtract(shiftM), place).altM = zeroAltitudeM - turnedM.z;
    }

    boolean isDeclared() {
        return declared;
    }

    boolean hasHeading() {
        return heading.used;
    }

    boolean hasHorizontal() {
        return horizontal.used;
    }

    boolean hasVertical() {
        return vertical.used;
    }
}
