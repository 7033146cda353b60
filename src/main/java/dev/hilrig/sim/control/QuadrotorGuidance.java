package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.Saturation;

/** Moves the quadrotor's setpoint through a manoeuvre, or after a target. */
final class QuadrotorGuidance {
    private static final double TARGET_SPEED_MS = 8;
    private static final double TOUCHDOWN_MS = 0.5;
    private static final double WEAVE_SPEED_MS = 4;
    private static final double WEAVE_CLIMB_MS = 0.6;
    private static final double ARRIVED_M = 0.05;

    /** The vehicle turns to face its destination only if that is further away than this. */
    private static final double FACE_BEYOND_M = 2;

    private static final double TURNED_RAD = 0.01;

    private final Setpoint setpoint;
    private final Vec3 placeM = new Vec3();
    private final Vec3 wantedMS = new Vec3();
    private double courseRad;
    private double pathSpeedMS;
    private double endYawRad;

    QuadrotorGuidance(Setpoint setpoint) {
        this.setpoint = setpoint;
    }

    /** Returns about how long the manoeuvre will take; infinite for one that is told how long to last. */
    double begin(Manoeuvre next, double heightM) {
        Vec3 nowM = setpoint.positionM;
        Vec3 nowMS = setpoint.velocityMS;
        pathSpeedMS = StrictMath.hypot(nowMS.x, nowMS.y);
        courseRad = setpoint.yawRad;
        if (next instanceof Manoeuvre.Takeoff takeoff) {
            placeM.set(nowM.x, nowM.y, -takeoff.heightM());
            return placeM.distance(nowM) / Setpoint.MAX_CLIMB_MS;
        } else if (next instanceof Manoeuvre.GoTo go) {
            placeM.set(go.northM(), go.eastM(), Double.isNaN(go.heightM()) ? nowM.z : -go.heightM());
            if (!Double.isNaN(go.headingRad())) {
                courseRad = go.headingRad();
            } else if (StrictMath.hypot(placeM.x - nowM.x, placeM.y - nowM.y) > FACE_BEYOND_M) {
                courseRad = StrictMath.atan2(placeM.y - nowM.y, placeM.x - nowM.x);
            }
            return placeM.distance(nowM) / go.speedMS() + Math.abs(placeM.z - nowM.z) / Setpoint.MAX_CLIMB_MS;
        } else if (next instanceof Manoeuvre.Land) {
            return heightM / Setpoint.MAX_CLIMB_MS;
        } else if (next instanceof Manoeuvre.Circle && pathSpeedMS > 1) {
            courseRad = StrictMath.atan2(nowMS.y, nowMS.x);
        } else if (next instanceof Manoeuvre.Cruise cruise && !Double.isNaN(cruise.courseRad())) {
            courseRad = cruise.courseRad();
        } else if (next instanceof Manoeuvre.Rotate rotate) {
            endYawRad = setpoint.yawRad + rotate.angleRad();
        }
        return Double.POSITIVE_INFINITY;
    }

    /** Returns whether the setpoint has got to the manoeuvre's end. */
    boolean move(Manoeuvre current, double elapsedS, double dtS, double heightM) {
        if (current instanceof Manoeuvre.Takeoff) {
            return goToPlace(dtS, Setpoint.MAX_CLIMB_MS);
        } else if (current instanceof Manoeuvre.GoTo go) {
            return goToPlace(dtS, go.speedMS())
                    && !(Math.abs(Wgs84.wrapRad(go.headingRad() - setpoint.yawRad)) > TURNED_RAD);
        } else if (current instanceof Manoeuvre.Rotate rotate) {
            return rotate(dtS, rotate.rateRadS());
        } else if (current instanceof Manoeuvre.Circle circle) {
            circle(dtS, circle);
        } else if (current instanceof Manoeuvre.Cruise cruise) {
            setpoint.move(dtS, alongCourse(cruise.speedMS()), Setpoint.ACCELERATION_MS2, setpoint.turnTo(courseRad));
        } else if (current instanceof Manoeuvre.Weave) {
            WeavePattern.sine(elapsedS, wantedMS);
            wantedMS.set(WEAVE_SPEED_MS * wantedMS.x, WEAVE_SPEED_MS * wantedMS.y, -WEAVE_CLIMB_MS * wantedMS.z);
            setpoint.move(dtS, wantedMS, 2 * Setpoint.ACCELERATION_MS2, WeavePattern.sine(elapsedS, 13));
        } else if (current instanceof Manoeuvre.Land) {
            double sinkMS = Math.max(TOUCHDOWN_MS, Math.min(heightM / 2, Setpoint.MAX_CLIMB_MS));
            boolean braking = Math.abs(setpoint.velocityMS.x) + Math.abs(setpoint.velocityMS.y) > 1;
            setpoint.move(dtS, wantedMS.set(0, 0, braking ? 0 : sinkMS), Setpoint.ACCELERATION_MS2, 0);
        } else {
            setpoint.move(dtS, wantedMS.fill(0), Setpoint.ACCELERATION_MS2, 0);
        }
        return false;
    }

    void follow(OffboardTarget target, double dtS) {
        for (int axis = 0; axis < 3; axis++) {
            double wantedM = target.positionM.get(axis);
            placeM.set(axis, Double.isNaN(wantedM) ? setpoint.positionM.get(axis) : wantedM);
        }
        setpoint.approach(placeM, TARGET_SPEED_MS, wantedMS);
        for (int axis = 0; axis < 3; axis++) {
            wantedMS.set(axis, wantedMS.get(axis) + zeroIfNaN(target.velocityMS.get(axis)));
        }
        wantedMS.z = Saturation.within(wantedMS.z, Setpoint.MAX_CLIMB_MS);
        double yawRateRadS = zeroIfNaN(setpoint.turnTo(target.yawRad)) + zeroIfNaN(target.yawRateRadS);
        setpoint.move(
                dtS,
                Saturation.length(wantedMS, Envelope.QUADROTOR.maxSpeedMS()),
                2 * Setpoint.ACCELERATION_MS2,
                Saturation.within(yawRateRadS, Envelope.QUADROTOR.maxRateRadS()));
    }

    private boolean goToPlace(double dtS, double speedMS) {
        setpoint.move(
                dtS,
                setpoint.approach(placeM, speedMS, wantedMS),
                Setpoint.ACCELERATION_MS2,
                setpoint.turnTo(courseRad));
        return setpoint.positionM.distance(placeM) < ARRIVED_M && setpoint.velocityMS.norm() < 0.2;
    }

    private boolean rotate(double dtS, double rateRadS) {
        double leftRad = endYawRad - setpoint.yawRad;
        double mostRadS = Math.min(rateRadS, Math.sqrt(4 * Math.abs(leftRad)));
        setpoint.move(dtS, wantedMS.fill(0), Setpoint.ACCELERATION_MS2, Saturation.within(3 * leftRad, mostRadS));
        return Math.abs(leftRad) < 1e-3 && Math.abs(setpoint.yawRateRadS) < 1e-2;
    }

    private void circle(double dtS, Manoeuvre.Circle circle) {
        pathSpeedMS += Saturation.within(circle.speedMS() - pathSpeedMS, Setpoint.ACCELERATION_MS2 * dtS);
        double lateralMS2 = Envelope.QUADROTOR.maxLateralMS2();
        double turnRadS = Math.min(pathSpeedMS / circle.radiusM(), lateralMS2 / pathSpeedMS);
        courseRad += turnRadS * dtS;
        setpoint.move(dtS, alongCourse(pathSpeedMS), lateralMS2 + 1, turnRadS + setpoint.turnTo(courseRad));
    }

    private Vec3 alongCourse(double speedMS) {
        return wantedMS.set(speedMS * StrictMath.cos(courseRad), speedMS * StrictMath.sin(courseRad), 0);
    }

    private static double zeroIfNaN(double value) {
        return Double.isNaN(value) ? 0 : value;
    }
}
