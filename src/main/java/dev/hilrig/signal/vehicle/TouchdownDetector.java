package dev.hilrig.signal.vehicle;

import dev.hilrig.signal.VehicleSignals;

/**
 * Finds each touchdown, and the fastest descent in its last few centimetres. Where the ground is level and the motion is the true
 * one, the height alone shows it. Elsewhere the autopilot must say that it has landed, and the descent is looked up afterwards.
 */
final class TouchdownDetector {
    private static final double AIRBORNE_M = 0.5;
    private static final double ON_THE_GROUND_M = 0.1;
    private static final double STOPPED_MS = 0.05;

    /** An estimate of a vehicle that stands still may descend this fast. */
    private static final double SETTLED_MS = 0.5;

    /** How much of the descent counts. An estimated height wanders in the rotors' wash, and needs more. */
    private static final double LAST_TRUE_M = 0.2;

    private static final double LAST_ESTIMATED_M = 0.5;

    /** With the size of the history, this looks back for 40 s or more. */
    private static final long SPACING_US = 19_000;

    private final double[] altitudesM = new double[2048];
    private final double[] sinksMS = new double[altitudesM.length];
    private final boolean trueMotion;
    private final boolean levelGround;
    private final SignalOutput out;
    private int newest;
    private int count;
    private long lastUs;
    private double restAltM = Double.NaN;
    private double groundAltM = Double.NaN;
    private boolean airborne;

    TouchdownDetector(boolean trueMotion, boolean levelGround, SignalOutput out) {
        this.trueMotion = trueMotion;
        this.levelGround = trueMotion && levelGround;
        this.out = out;
    }

    /**
     * Takes the next state of the vehicle.
     *
     * @param sinkMS NaN if it must be worked out from the altitudes
     * @param landed as the autopilot says: 1, 0, or NaN if it does not
     */
    void accept(long timeUs, double altM, double sinkMS, double landed) {
        if (count > 0 && Math.abs(timeUs - lastUs) < SPACING_US) {
            return;
        }
        double meanSinkMS = count == 0 ? 0 : (altitudesM[newest] - altM) / ((timeUs - lastUs) * 1e-6);
        newest = (newest + 1) % altitudesM.length;
        count = Math.min(count + 1, altitudesM.length);
        altitudesM[newest] = altM;
        sinksMS[newest] = Double.isNaN(sinkMS) ? meanSinkMS : sinkMS;
        lastUs = timeUs;
        if (Double.isNaN(groundAltM)) {
            groundAltM = altM;
            restAltM = altM;
        }
        // An autopilot that is disarmed in the air says that it has landed. The fall that follows still counts.
        boolean falls = sinksMS[newest] > 4 * SETTLED_MS;
        airborne |= Math.abs(altM - restAltM) > AIRBORNE_M && (levelGround || landed == 0 || falls);
        judge(landed);
    }

    /** Also called as soon as the autopilot says that it has landed, since a run may end with that. */
    void judge(double landed) {
        boolean down = levelGround
                ? altitudesM[newest] - groundAltM < ON_THE_GROUND_M && (sinksMS[newest] < STOPPED_MS || landed == 1)
                : landed == 1 && Math.abs(sinksMS[newest]) < SETTLED_MS;
        if (airborne && down) {
            airborne = false;
            restAltM = altitudesM[newest];
            putFastestDescent();
        }
    }

    private void putFastestDescent() {
        double fastestMS = 0;
        for (int back = 0; back < count; back++) {
            int at = Math.floorMod(newest - back, altitudesM.length);
            fastestMS = Math.max(fastestMS, sinksMS[at]);
            if (altitudesM[at] - restAltM > (trueMotion ? LAST_TRUE_M : LAST_ESTIMATED_M)) {
                out.put(VehicleSignals.TOUCHDOWN_SPEED, fastestMS);
                return;
            }
        }
    }
}
