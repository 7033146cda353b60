package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Vehicle;
import dev.hilrig.math.Quat;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.sensor.Reference;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Finds a crash in the true motion. Anywhere, that is a fast descent that stops at once, or a vehicle that lies on its back.
 * Where the ground is known to be level, it is also reaching the ground too fast.
 */
final class CrashDetector {
    private static final int GROUND_ROVER = 10;
    private static final double HARD_LANDING_MS = 4;

    /** A rotorcraft that lands without GPS drifts at some 4 m/s, and survives that. */
    private static final double GROUND_STRIKE_MS = 8;

    /** Four times gravity, which is more than the motors can brake with. */
    private static final double IMPACT_MS2 = 40;

    private static final double GROUND_M = 0.3;
    private static final double UNDERGROUND_M = -0.9;
    private static final double AIRBORNE_M = 1;
    private static final double FALLING_MS = 2;
    private static final double AT_REST_MS = 1;
    private static final double ON_ITS_BACK_S = 1;

    /** The cosines of tilts of 60 and 100 deg. */
    private static final double UPSET = 0.5;

    private static final double INVERTED = -0.17;

    /** Closer samples are passed over, since their differences are mostly noise. */
    private static final double SPACING_S = 0.035;

    private final boolean levelGround;
    private final Heartbeat heartbeat = new Heartbeat();
    private boolean everArmed;
    private boolean rotorcraft;
    private boolean flies;
    private boolean everAirborne;
    private double groundAltM = Double.NaN;
    private long lastUs;
    private double heightM = Double.NaN;
    private double sinkMS;
    private double earlierSinkMS;
    private double speedMS;
    private double cosTilt = 1;
    private double invertedS;
    private @Nullable String crash;

    CrashDetector(boolean levelGround) {
        this.levelGround = levelGround;
    }

    /** A frame from the vehicle, before any fault. */
    void hear(Frame frame) {
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            if (Vehicle.isVehicle(heartbeat)) {
                everArmed |= (heartbeat.baseMode & Heartbeat.ARMED) != 0;
                rotorcraft = heartbeat.isRotorcraft();
                flies = heartbeat.type != GROUND_ROVER;
            }
        }
    }

    void accept(Reference truth) {
        double dtS = (truth.timeUs - lastUs) * 1e-6;
        if (crash != null || Double.isNaN(truth.position.altM) || (dtS >= 0 && dtS < SPACING_S)) {
            return;
        }
        groundAltM = Double.isNaN(groundAltM) ? truth.position.altM : groundAltM;
        double nowM = truth.position.altM - groundAltM;
        // After a reboot, the clock and perhaps the place start again.
        boolean follows = dtS > 0 && !Double.isNaN(heightM);
        double meanSinkMS = follows ? (heightM - nowM) / dtS : 0;
        boolean hasVelocity = truth.velocityMS.isFinite();
        double newSinkMS = hasVelocity ? truth.velocityMS.z : meanSinkMS;
        double newSpeedMS = hasVelocity ? truth.velocityMS.norm() : Math.abs(meanSinkMS);
        Quat q = truth.attitude;
        cosTilt = 1 - 2 * (q.x * q.x + q.y * q.y);
        invertedS = follows && cosTilt < INVERTED && newSpeedMS < AT_REST_MS ? invertedS + dtS : 0;
        everAirborne |= nowM > AIRBORNE_M;
        if (follows && levelGround && flies) {
            // Across a gap in the truth, the mean rate of descent is all that is known.
            checkGround(nowM, Math.max(sinkMS, dtS > 1 ? meanSinkMS : newSinkMS));
        }
        if (follows && everArmed && crash == null) {
            checkStop(dtS, newSinkMS, newSpeedMS);
        }
        lastUs = truth.timeUs;
        heightM = nowM;
        earlierSinkMS = sinkMS;
        sinkMS = newSinkMS;
        speedMS = newSpeedMS;
    }

    /** What happened, such as "it hit the ground at 18.2 m/s"; null while it has not crashed. */
    @Nullable
    String crash() {
        return crash;
    }

    /** Whether it is falling or tumbling, so that a crash may be about to follow. */
    boolean isOutOfControl() {
        return crash == null && everAirborne && (sinkMS > FALLING_MS || cosTilt < UPSET);
    }

    private void checkGround(double nowM, double descentMS) {
        boolean touchesDown = heightM > GROUND_M && nowM <= GROUND_M;
        boolean tooFast = descentMS > HARD_LANDING_MS || (rotorcraft && descentMS > 0 && speedMS > GROUND_STRIKE_MS);
        if (everAirborne && ((touchesDown && tooFast) || nowM < UNDERGROUND_M)) {
            hitTheGround(Math.max(descentMS, speedMS));
        }
    }

    /** A pull-out turns the velocity, and only an impact takes it away. Two fast samples rule out a glitch of the truth. */
    private void checkStop(double dtS, double newSinkMS, double newSpeedMS) {
        boolean wasFalling = Math.min(sinkMS, earlierSinkMS) > HARD_LANDING_MS;
        if (wasFalling && Math.min(sinkMS - newSinkMS, speedMS - newSpeedMS) > IMPACT_MS2 * dtS) {
            hitTheGround(speedMS);
        } else if (everAirborne && invertedS > ON_ITS_BACK_S) {
            crash = "it lies on its back";
        }
    }

    private void hitTheGround(double atMS) {
        crash = String.format(Locale.ROOT, "it hit the ground at %.1f m/s", atMS);
    }
}
