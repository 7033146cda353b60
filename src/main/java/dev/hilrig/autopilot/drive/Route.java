package dev.hilrig.autopilot.drive;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;

/**
 * A line or a circle from rest to rest, in the autopilot's local frame.
 *
 * @param shape turns distance along the route into a target
 * @param speedMS the speed between speeding up and slowing down
 */
record Route(Curve shape, double speedMS, double durationS) {
    private static final double ACCELERATION_MS2 = 1.5;

    /** The geometry of a route. */
    @FunctionalInterface
    interface Curve {
        void place(double distanceM, double speedMS, SetPositionTargetLocalNed target);
    }

    static Route hold(Vec3 placeM, double yawRad) {
        return line(placeM, placeM, 1, yawRad);
    }

    static Route line(Vec3 fromM, Vec3 toM, double speedMS, double yawRad) {
        Vec3 start = fromM.copy();
        double lengthM = toM.distance(fromM);
        Vec3 direction = toM.copy().subtract(fromM).scale(lengthM > 0 ? 1 / lengthM : 0);
        double topMS = Math.min(speedMS, Math.sqrt(lengthM * ACCELERATION_MS2));
        Curve shape = (distanceM, nowMS, target) -> {
            target.positionM.set(start).addScaled(direction, distanceM);
            target.velocityMS.set(direction).scale(nowMS);
            target.yawRad = yawRad;
            target.yawRateRadS = 0;
        };
        return new Route(shape, topMS, lengthM > 0 ? lengthM / topMS + topMS / ACCELERATION_MS2 : 0);
    }

    static Route straight(Vec3 fromM, double courseRad, double speedMS, double durationS) {
        Vec3 ahead = fromM.copy().add(new Vec3(StrictMath.cos(courseRad), StrictMath.sin(courseRad), 0));
        return lasting(line(fromM, ahead, speedMS, courseRad).shape(), speedMS, durationS);
    }

    /** Turns right from the given heading, nose along the route. */
    static Route circle(Vec3 fromM, double yawRad, double radiusM, double speedMS, double durationS) {
        Vec3 centre = fromM.copy().addScaled(new Vec3(-StrictMath.sin(yawRad), StrictMath.cos(yawRad), 0), radiusM);
        Curve shape = (distanceM, nowMS, target) -> {
            double headingRad = yawRad + distanceM / radiusM;
            double sin = StrictMath.sin(headingRad);
            double cos = StrictMath.cos(headingRad);
            target.positionM.set(centre.x + radiusM * sin, centre.y - radiusM * cos, centre.z);
            target.velocityMS.set(nowMS * cos, nowMS * sin, 0);
            target.yawRad = Wgs84.wrapRad(headingRad);
            target.yawRateRadS = nowMS / radiusM;
        };
        return lasting(shape, speedMS, durationS);
    }

    private static Route lasting(Curve shape, double speedMS, double durationS) {
        return new Route(shape, Math.min(speedMS, ACCELERATION_MS2 * durationS / 2), durationS);
    }

    /** Fills in the target for that time after the start. It stays at the end once it is there. */
    void at(double timeS, SetPositionTargetLocalNed target) {
        double rampS = speedMS / ACCELERATION_MS2;
        double goneS = Math.min(timeS, durationS);
        double leftS = durationS - goneS;
        if (goneS < rampS) {
            shape.place(ACCELERATION_MS2 * goneS * goneS / 2, ACCELERATION_MS2 * goneS, target);
        } else if (leftS < rampS) {
            double lengthM = speedMS * (durationS - rampS);
            shape.place(lengthM - ACCELERATION_MS2 * leftS * leftS / 2, ACCELERATION_MS2 * leftS, target);
        } else {
            shape.place(speedMS * (goneS - rampS / 2), speedMS, target);
        }
    }
}
