package dev.hilrig.sim.physics;

/** A lithium-polymer battery, as an open-circuit voltage that follows its charge, behind a resistance. */
public final class Battery {
    /** A cell's voltage at rest, at each tenth of its charge from empty to full. */
    private static final double[] CELL_V = {3.27, 3.69, 3.73, 3.77, 3.80, 3.84, 3.87, 3.95, 4.02, 4.11, 4.20};
    /** A cell's resistance times its capacity: 4 mΩ at 5 Ah. */
    private static final double OHM_COULOMBS = 72;

    /** Cells in series, and the capacity in coulombs. */
    public record Pack(int cells, double capacityC) {
        public static final Pack DEFAULT = new Pack(4, 5 * 3600);
    }

    private final Pack pack;
    private double charge = 1;
    private double currentA;

    public Battery(Pack pack) {
        this.pack = pack;
    }

    public Pack pack() {
        return pack;
    }

    /** From 0 to 1. */
    public double charge() {
        return charge;
    }

    public double currentA() {
        return currentA;
    }

    public double restingV() {
        double tenths = charge * (CELL_V.length - 1);
        int below = Math.min((int) tenths, CELL_V.length - 2);
        return pack.cells * (CELL_V[below] + (tenths - below) * (CELL_V[below + 1] - CELL_V[below]));
    }

    public double loadedV() {
        return Math.max(0, restingV() - currentA * pack.cells * OHM_COULOMBS / pack.capacityC);
    }

    /** Takes away all but this share of a full charge. */
    public void drainTo(double share) {
        charge = Math.min(charge, share);
    }

    void draw(double powerW, double dtS) {
        currentA = powerW / restingV();
        charge = Math.max(0, charge - currentA * dtS / pack.capacityC);
    }

    /** A rotor's speed goes with the voltage, and its thrust with the square of that. */
    double thrustShare() {
        double share = restingV() / (pack.cells * CELL_V[CELL_V.length - 1]);
        return charge > 0 ? share * share : 0;
    }
}
