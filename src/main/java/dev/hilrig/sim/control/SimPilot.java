package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.TrackingMonitor;
import dev.hilrig.math.Vec3;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A simulated vehicle together with its controller. Between manoeuvres it behaves as in a wait. */
public abstract class SimPilot implements Pilot {
    private static final Manoeuvre IDLE = new Manoeuvre.Wait(Double.POSITIVE_INFINITY);

    /** Summed steps fall a little short of a whole duration. */
    private static final double ROUNDING_S = 1e-7;

    private final Envelope envelope;
    private Manoeuvre manoeuvre = IDLE;
    private Progress progress = Progress.DONE;
    private String failure = "";
    private double elapsedS;
    private double deadlineS;
    private boolean armed;
    private @Nullable TrackingMonitor tracking;

    SimPilot(Envelope envelope) {
        this.envelope = envelope;
    }

    public abstract Truth truth();

    /** Prepares for a manoeuvre that the envelope allows; may finish or fail it at once. */
    abstract void prepare(Manoeuvre next);

    /** Steers for the manoeuvre, and moves the vehicle on by one step. */
    abstract void advance(Manoeuvre current, double dtS);

    @Override
    public final void begin(Manoeuvre next) {
        manoeuvre = next;
        tracking = TrackingMonitor.of(next);
        progress = Progress.UNDER_WAY;
        failure = "";
        elapsedS = 0;
        deadlineS = Double.POSITIVE_INFINITY;
        Optional<String> refusal = envelope.refusal(next);
        if (refusal.isPresent()) {
            fail(refusal.get());
        } else if (next instanceof Manoeuvre.SetParameters) {
            fail("the simulator has parameters only behind its flight controller");
        } else if (next instanceof Manoeuvre.WaitReady) {
            finish();
        } else if (next instanceof Manoeuvre.Arm) {
            setArmed(true);
            finish();
        } else {
            prepare(next);
        }
    }

    public final void step(double dtS) {
        advance(manoeuvre, dtS);
        elapsedS += dtS;
        if (progress != Progress.UNDER_WAY) {
            return;
        }
        if (Math.abs(truth().position.latRad) > HomeSite.MAX_LATITUDE_RAD) {
            fail("the simulator does not go within 1 deg of a pole");
        } else if (elapsedS > deadlineS) {
            fail("the " + envelope.name() + " did not get there in " + Math.round(deadlineS) + " s");
        } else if (elapsedS >= Envelope.durationS(manoeuvre) - ROUNDING_S) {
            finish();
        }
    }

    @Override
    public final Progress progress() {
        return progress;
    }

    @Override
    public final String failure() {
        return failure;
    }

    public final boolean armed() {
        return armed;
    }

    /** A quadrotor that is disarmed in the air falls. */
    public final void setArmed(boolean armed) {
        this.armed = armed;
    }

    final double elapsedS() {
        return elapsedS;
    }

    /** Fails the manoeuvre if it takes far longer than expected, so that no run goes on for ever. */
    final void expectWithin(double expectedS) {
        deadlineS = 120 + 3 * expectedS;
    }

    /** Fails a circle or a cruise that the vehicle does not follow. Call it at each step. */
    final void checkTracking(double dtS, Vec3 velocityMS, Vec3 wantedMS) {
        if (tracking != null && progress == Progress.UNDER_WAY) {
            tracking.update(dtS, velocityMS, wantedMS);
            Optional<String> why = tracking.failure(elapsedS + 2 * dtS >= Envelope.durationS(manoeuvre));
            if (why.isPresent()) {
                fail(why.get());
            }
        }
    }

    final void finish() {
        if (progress == Progress.UNDER_WAY) {
            progress = Progress.DONE;
        }
        manoeuvre = IDLE;
    }

    final void fail(String why) {
        fail(why, IDLE);
    }

    /** Fails the manoeuvre, and starts another whose progress is not reported. */
    final void fail(String why, Manoeuvre instead) {
        progress = Progress.FAILED;
        failure = why;
        manoeuvre = instead;
    }
}
