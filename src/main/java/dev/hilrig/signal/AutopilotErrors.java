package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;

/** The autopilot's own estimate against the truth, part by part, since each part has times of its own. */
final class AutopilotErrors {
    private static final ReferencePart[] PARTS = ReferencePart.values();

    private final StateHistory[] truths = new StateHistory[PARTS.length];
    private final TimeAligner[] pairings = new TimeAligner[PARTS.length];
    private boolean autopilotSeen;

    AutopilotErrors(SignalEmitter out) {
        DistanceSignals distances = new DistanceSignals(
                out,
                Signals.AUTOPILOT_HORIZONTAL_ERROR,
                Signals.AUTOPILOT_VERTICAL_ERROR,
                Signals.AUTOPILOT_VELOCITY_ERROR,
                Signals.AUTOPILOT_TILT_ERROR,
                Signals.AUTOPILOT_YAW_ERROR);
        for (int i = 0; i < PARTS.length; i++) {
            truths[i] = new StateHistory();
            pairings[i] = new TimeAligner(truths[i], distances, PARTS[i]);
        }
    }

    void truth(Reference reference) {
        for (int i = 0; autopilotSeen && i < PARTS.length; i++) {
            if (PARTS[i].isIn(reference)) {
                truths[i].add(reference);
                pairings[i].catchUp();
            }
        }
    }

    void autopilot(Reference reference) {
        autopilotSeen = true;
        for (TimeAligner pairing : pairings) {
            pairing.offer(reference);
        }
    }

    void clear() {
        for (int i = 0; i < PARTS.length; i++) {
            truths[i].clear();
            pairings[i].clear();
        }
    }
}
