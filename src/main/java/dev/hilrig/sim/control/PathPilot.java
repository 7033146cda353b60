package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Kinematic;
import dev.hilrig.sim.physics.Saturation;
import dev.hilrig.sim.physics.Truth;

/** What the car and the fixed-wing share: each goes where its nose points, and steers by speed, curvature and height. */
abstract class PathPilot extends SimPilot {
    static final double GRAVITY_MS2 = 9.8;
    static final double ACCELERATION_MS2 = 3;

    private static final double SPEED_GAIN_PER_S = 1.5;
    private static final double COURSE_GAIN_PER_S = 0.6;
    private static final double HEIGHT_GAIN_PER_S = 0.35;
    private static final double LEVELLING_GAIN_PER_S = 2;
    private static final double MAX_LEVELLING_RAD_S = 1;
    private static final double MAX_PULL_MS2 = 15;
    private static final double MAX_SLOPE = 0.25;

    final Kinematic vehicle;
    double wantedSpeedMS;
    double wantedHeightM;

    private final Envelope envelope;
    private final Vec3 down = new Vec3();
    private final Vec3 wantedDown = new Vec3();
    private final Vec3 rateRadS = new Vec3();
    private double courseRad;

    PathPilot(Envelope envelope, HomeSite site) {
        super(envelope);
        this.envelope = envelope;
        vehicle = new Kinematic(site);
    }

    /** The tangent of the bank angle that goes with this acceleration to the right. */
    abstract double bank(double lateralMS2);

    /** The rate of turn about the vertical, given the wanted curvature and the direction of down in the body frame. */
    abstract double turnRateRadS(double curvaturePerM, Vec3 down);

    @Override
    public final Truth truth() {
        return vehicle.truth();
    }

    /** Takes the speed, height and course that a manoeuvre names. */
    final void aim(Manoeuvre next) {
        if (next instanceof Manoeuvre.Circle circle) {
            wantedSpeedMS = circle.speedMS();
        } else if (next instanceof Manoeuvre.Cruise cruise) {
            wantedSpeedMS = cruise.speedMS();
            courseRad = Double.isNaN(cruise.courseRad()) ? truth().attitude.yawRad() : cruise.courseRad();
        } else if (next instanceof Manoeuvre.GoTo go) {
            wantedSpeedMS = go.speedMS();
            wantedHeightM = Double.isNaN(go.heightM()) ? wantedHeightM : go.heightM();
            double fastestMS = Math.max(go.speedMS(), vehicle.speedMS());
            double pathM = distanceM(go) + climbPathM() + 4 * Math.PI * easyRadiusM(go.speedMS());
            expectWithin(pathM / go.speedMS() + fastestMS / ACCELERATION_MS2);
        }
    }

    /** How far it must travel to reach the wanted height. */
    final double climbPathM() {
        return Math.abs(wantedHeightM - truth().heightM()) / MAX_SLOPE;
    }

    final double distanceM(Manoeuvre.GoTo go) {
        double northM = go.northM() - truth().localM.x;
        double eastM = go.eastM() - truth().localM.y;
        return Math.sqrt(northM * northM + eastM * eastM);
    }

    /** The curvature, positive to the right, that a manoeuvre asks for now. */
    final double curvaturePerM(Manoeuvre current) {
        double speedMS = Math.max(vehicle.speedMS(), envelope.minSpeedMS());
        if (current instanceof Manoeuvre.Circle circle) {
            return Math.min(1 / circle.radiusM(), envelope.maxLateralMS2() / (speedMS * speedMS));
        }
        double radiusM = easyRadiusM(speedMS);
        if (current instanceof Manoeuvre.Weave) {
            return WeavePattern.sine(elapsedS(), 11) / radiusM;
        } else if (current instanceof Manoeuvre.Cruise) {
            return Saturation.within(COURSE_GAIN_PER_S * turnTo(courseRad) / speedMS, 1 / radiusM);
        } else if (current instanceof Manoeuvre.GoTo go) {
            double turnRad = turnTo(StrictMath.atan2(go.eastM() - truth().localM.y, go.northM() - truth().localM.x));
            double distanceM = distanceM(go);
            if (distanceM < 2 * radiusM * Math.abs(StrictMath.sin(turnRad))) {
                // The place lies inside the turn, which would circle it for ever: go on until it does not.
                return 0;
            }
            return Saturation.within(
                    turnRad * Math.max(COURSE_GAIN_PER_S / speedMS, 3 / (distanceM + 1)), 1.3 / radiusM);
        }
        return 0;
    }

    /** Moves on by one step, towards this speed and height. */
    final void follow(double dtS, double curvaturePerM, double speedMS, double heightM) {
        double nowMS = vehicle.speedMS();
        double climbMS = HEIGHT_GAIN_PER_S * (heightM - truth().heightM());
        double sinPitch = Saturation.within(climbMS / Math.max(nowMS, envelope.minSpeedMS() + 1), MAX_SLOPE);
        double tanBank = bank(curvaturePerM * nowMS * nowMS);
        double upright = Math.sqrt((1 - sinPitch * sinPitch) / (1 + tanBank * tanBank));
        wantedDown.set(-sinPitch, tanBank * upright, upright);
        truth().attitude.rotateBack(down.set(0, 0, 1), down);

        rateRadS.setCross(wantedDown, down).scale(LEVELLING_GAIN_PER_S);
        if (down.dot(wantedDown) < 0) {
            // The cross product tends to zero when upside down, so roll upright first.
            rateRadS.set(down.y > 0 ? -MAX_LEVELLING_RAD_S : MAX_LEVELLING_RAD_S, 0, 0);
        }
        rateRadS.y = Saturation.within(rateRadS.y, MAX_PULL_MS2 / Math.max(nowMS, 1));
        Saturation.length(rateRadS, MAX_LEVELLING_RAD_S).addScaled(down, turnRateRadS(curvaturePerM, down));
        vehicle.step(dtS, rateRadS, Saturation.within(SPEED_GAIN_PER_S * (speedMS - nowMS), ACCELERATION_MS2));
        // Nothing pushes it off its path, so it can fail only by lacking the time to reach its speed.
        checkTracking(dtS, truth().velocityMS, truth().velocityMS);
    }

    private double turnTo(double wantedCourseRad) {
        return Wgs84.wrapRad(wantedCourseRad - truth().attitude.yawRad());
    }

    /** The radius of a turn that leaves a margin to the envelope. */
    private double easyRadiusM(double speedMS) {
        return Math.max(1.3 * envelope.minRadiusM(), speedMS * speedMS / (0.4 * envelope.maxLateralMS2()));
    }
}
