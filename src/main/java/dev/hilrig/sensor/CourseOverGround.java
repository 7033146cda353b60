package dev.hilrig.sensor;

/**
 * Turns one receiver's speeds and courses into velocities. At low speed many receivers freeze the course and go on
 * reporting the speed, so that a hover would read as a steady drift one way. Such a course counts as unknown.
 */
public final class CourseOverGround {
    /** Above this a course that repeats is that of a straight track. */
    public static final double MAX_FROZEN_SPEED_M_S = 1;

    private double lastCourseDeg = Double.NaN;

    /** Sets the ground speed and the horizontal velocity of the next fix. Either figure may be NaN. */
    public void apply(double speedMS, double courseDeg, GpsSample fix) {
        boolean frozen = courseDeg == lastCourseDeg && speedMS < MAX_FROZEN_SPEED_M_S;
        lastCourseDeg = courseDeg;
        double courseRad = speedMS == 0 ? 0 : frozen ? Double.NaN : Math.toRadians(courseDeg);
        fix.groundSpeedMS = speedMS;
        fix.velocityMS.x = speedMS * StrictMath.cos(courseRad);
        fix.velocityMS.y = speedMS * StrictMath.sin(courseRad);
    }
}
