package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.Reference;
import dev.hilrig.signal.ModeNotation;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.VehicleSignals;
import java.util.List;

/** The signals that come from how a vehicle moves: by the truth where there is one, and else by the autopilot's estimate. */
final class MotionSignals {
    private static final long SPACING_US = 95_000;

    /** An on-board log has the velocity in another record than the position. */
    private static final long OLDEST_VELOCITY_US = 300_000;

    private static final double MISSION_MODE = ModeNotation.valueOf(FlightMode.MISSION);

    private final LegTracker leg = new LegTracker();
    private final LocalFrame aroundVehicle = new LocalFrame();
    private final Vec3 homeM = new Vec3();
    private final VehicleState state;
    private final boolean levelGround;
    private final SignalOutput out;
    private TouchdownDetector touchdowns;
    private Reference.Provenance source = Reference.Provenance.AUTOPILOT;
    private double sinkMS = Double.NaN;
    private long sinkUs;
    private long placedUs = Long.MIN_VALUE / 2;

    MotionSignals(VehicleState state, boolean levelGround, SignalOutput out) {
        this.state = state;
        this.levelGround = levelGround;
        this.out = out;
        touchdowns = new TouchdownDetector(false, levelGround, out);
    }

    void plan(List<PlanPoint> mission) {
        leg.plan(mission);
    }

    void landedChanged(double nowS) {
        touchdowns.judge(state.landed.at(nowS));
    }

    void accept(double nowS, Reference reference) {
        boolean placed = reference.position.isFinite();
        if (placed && reference.kind == Reference.Provenance.TRUTH && source != reference.kind) {
            source = reference.kind;
            sinkMS = Double.NaN;
            touchdowns = new TouchdownDetector(true, levelGround, out);
        }
        if (reference.kind != source) {
            return;
        }
        if (Double.isFinite(reference.velocityMS.z)) {
            sinkMS = reference.velocityMS.z;
            sinkUs = reference.timeUs;
        }
        if (placed) {
            boolean fresh = Math.abs(reference.timeUs - sinkUs) < OLDEST_VELOCITY_US;
            touchdowns.accept(
                    reference.timeUs, reference.position.altM, fresh ? sinkMS : Double.NaN, state.landed.at(nowS));
            if (Math.abs(reference.timeUs - placedUs) >= SPACING_US) {
                placedUs = reference.timeUs;
                putDistances(nowS, reference.position);
            }
        }
    }

    private void putDistances(double nowS, Geodetic position) {
        aroundVehicle.moveTo(position).toNed(state.home, homeM);
        putIfKnown(VehicleSignals.DISTANCE_FROM_HOME, StrictMath.hypot(homeM.x, homeM.y));
        double item = state.missionItem.at(nowS);
        if (Double.isNaN(item)) {
            return;
        }
        if (state.armed.at(nowS) == 1) {
            leg.follow((int) item, state.mode.at(nowS) == MISSION_MODE, position, state.home);
        } else if (state.armed.at(nowS) == 0) {
            leg.disarmed();
        }
        putIfKnown(VehicleSignals.DISTANCE_FROM_LEG, leg.distanceM(position));
    }

    private void putIfKnown(Signal signal, double value) {
        if (!Double.isNaN(value)) {
            out.put(signal, value);
        }
    }
}
