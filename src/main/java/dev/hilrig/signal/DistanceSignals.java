package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;

/** The horizontal, vertical, velocity, tilt and yaw distances from the autopilot's estimate, where both sides have a value. */
final class DistanceSignals implements TimeAligner.PairListener {
    private final SignalEmitter out;
    private final Signal[] signals;
    private final StateDifference difference = new StateDifference();

    /** The signals are horizontal, vertical, velocity, tilt and yaw. */
    DistanceSignals(SignalEmitter out, Signal... signals) {
        this.out = out;
        this.signals = signals;
    }

    @Override
    public void paired(NavigationState state, Reference reference) {
        difference.set(state, reference);
        put(0, difference.horizontalM());
        put(1, Math.abs(difference.positionM.z));
        put(2, difference.velocityMS.norm());
        put(3, difference.tiltRad());
        put(4, Math.abs(difference.attitudeRad.z));
    }

    private void put(int which, double value) {
        if (!Double.isNaN(value)) {
            out.put(signals[which], value);
        }
    }
}
