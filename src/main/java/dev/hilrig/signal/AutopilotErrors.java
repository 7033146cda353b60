package dev.hilrig.signal;

import dev.hilrig.sensor.Reference;

/** The autopilot's own estimate against the truth, part by part, since each part has times of its own. */
final class AutopilotErrors {
    private static final Part[] PARTS = Part.values();

    private final History[] truths = new History[PARTS.length];
    private final Pairing[] pairings = new Pairing[PARTS.length];
    private boolean autopilotSeen;

    AutopilotErrors(Emitter out) {
        DistanceSignals distances = new DistanceSignals(
                out,
                Signal.AUTOPILOT_HORIZONTAL_ERROR,
                Signal.AUTOPILOT_VERTICAL_ERROR,
                Signal.AUTOPILOT_VELOCITY_ERROR,
                Signal.AUTOPILOT_TILT_ERROR,
                Signal.AUTOPILOT_YAW_ERROR);
        for (int i = 0; i < PARTS.length; i++) {
            truths[i] = new History();
            pairings[i] = new Pairing(truths[i], distances, PARTS[i]);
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
        for (Pairing pairing : pairings) {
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
