package dev.hilrig.math.fit;

import java.util.Optional;

/**
 * Finds the delay and the turn about down between the IMU's horizontal acceleration and GPS's velocity, by complex
 * cross-correlation. It compares second differences of velocity over about a second each, from which a steady tilt
 * error or accelerometer bias drops out.
 */
public final class VelocityMatch {
    /**
     * How GPS's velocity follows the IMU's. Each margin is about two standard deviations.
     *
     * @param turnRad what must be added to the heading that the accelerations were given in
     */
    public record Result(double delayS, double delayMarginS, double turnRad, double turnMarginRad) {}

    private static final double STEP_S = 0.02;
    private static final int STEPS = 256;
    private static final double MIN_DELAY_S = -0.4;
    private static final double MAX_DELAY_S = 0.7;
    private static final int DELAYS = 56;
    private static final int FIXES = 32;
    private static final double MIN_FIX_SPACING_S = 0.18;
    private static final double MIN_HALF_WINDOW_S = 0.9;
    private static final double MAX_WINDOW_S = 3;
    private static final double MAX_IMU_INTERVAL_S = 0.2;

    /** A harder manoeuvre counts for no more than this, so that one crash or glitch does not outweigh a flight. */
    private static final double MAX_POWER_M2_S4 = 2;

    // With less than this, the two have not seen the same manoeuvres.
    private static final double MIN_CORRELATION = 0.7;
    private static final double MIN_MANOEUVRES_S = 4;
    private static final double MIN_ENERGY_M2_S3 = 2;

    // The IMU's velocity at each multiple of the step, and the newest fixes, in rings.
    private final double[] imuNorthMS = new double[STEPS];
    private final double[] imuEastMS = new double[STEPS];
    private final double[] fixS = new double[FIXES];
    private final double[] fixNorthMS = new double[FIXES];
    private final double[] fixEastMS = new double[FIXES];

    // The sums for each delay.
    private final double[] dot = new double[DELAYS];
    private final double[] cross = new double[DELAYS];
    private final double[] imuEnergy = new double[DELAYS];
    private double gpsEnergy;
    private double gpsEnergySquares;

    private double imuS = Double.NaN;
    private double unbrokenFromS;
    private double northMS;
    private double eastMS;
    private long fixes;
    private long matched;

    /** Takes the mean acceleration since the last call. NaN leaves a gap, across which nothing is compared. */
    public void addAcceleration(double timeS, double northMS2, double eastMS2) {
        double dtS = timeS - imuS;
        imuS = timeS;
        if (!(dtS > 0 && dtS < MAX_IMU_INTERVAL_S && Double.isFinite(northMS2 + eastMS2))) {
            unbrokenFromS = timeS + STEP_S;
            return;
        }
        northMS += northMS2 * dtS;
        eastMS += eastMS2 * dtS;
        for (long step = (long) Math.ceil((timeS - dtS) / STEP_S); step * STEP_S <= timeS; step++) {
            imuNorthMS[Math.floorMod(step, STEPS)] = northMS - northMS2 * (timeS - step * STEP_S);
            imuEastMS[Math.floorMod(step, STEPS)] = eastMS - eastMS2 * (timeS - step * STEP_S);
        }
        while (matched < fixes && fixS[slot(matched)] - MIN_DELAY_S + 2 * STEP_S < timeS) {
            match(matched++);
        }
    }

    /** Takes GPS's velocity, with its stamp on the IMU's clock. */
    public void addFix(double stampS, double fixNorth, double fixEast) {
        if (!Double.isFinite(fixNorth + fixEast)
                || !(Math.abs(stampS - imuS) < MAX_WINDOW_S)
                || (fixes > 0 && Math.abs(stampS - fixS[slot(fixes - 1)]) < MIN_FIX_SPACING_S)) {
            return;
        }
        if (fixes > 0 && stampS < fixS[slot(fixes - 1)]) {
            fixes = 0;
            matched = 0;
        }
        fixS[slot(fixes)] = stampS;
        fixNorthMS[slot(fixes)] = fixNorth;
        fixEastMS[slot(fixes++)] = fixEast;
        matched = Math.max(matched, fixes - FIXES);
    }

    /** Empty until the vehicle has manoeuvred enough, and whenever no delay and turn make the two agree. */
    public Optional<Result> result() {
        int best = 0;
        for (int i = 1; i < DELAYS; i++) {
            best = misfit(i) < misfit(best) ? i : best;
        }
        // Kish's effective sample size, which counts the seconds that hold most of the acceleration.
        double manoeuvresS = gpsEnergy * gpsEnergy / gpsEnergySquares;
        double misfit = misfit(best);
        if (!(manoeuvresS > MIN_MANOEUVRES_S && misfit < 1 - MIN_CORRELATION * MIN_CORRELATION)
                || gpsEnergy < MIN_ENERGY_M2_S3
                || best == 0
                || best == DELAYS - 1) {
            return Optional.empty();
        }
        // The parabola through the best delay and its neighbours gives the minimum and its width.
        double curvature = misfit(best - 1) - 2 * misfit + misfit(best + 1);
        double steps = best + (misfit(best - 1) - misfit(best + 1)) / (2 * curvature);
        double variance = Math.max(0, misfit) / manoeuvresS;
        double marginSteps = 2 * Math.sqrt(2 * variance / curvature);
        // In a steady circle a delay looks like a turn, so the doubt about one is doubt about the other.
        double turnPerStepRad = Math.IEEEremainder(turnRad(best + 1) - turnRad(best - 1), 2 * Math.PI) / 2;
        return Optional.of(new Result(
                MIN_DELAY_S + steps * STEP_S,
                marginSteps * STEP_S,
                turnRad(best) + (steps - best) * turnPerStepRad,
                2 * Math.sqrt(variance / (1 - misfit)) + marginSteps * Math.abs(turnPerStepRad)));
    }

    private double turnRad(int delay) {
        return StrictMath.atan2(cross[delay], dot[delay]);
    }

    /** The share of GPS's energy that the IMU does not explain at this delay. */
    private double misfit(int delay) {
        return 1 - (dot[delay] * dot[delay] + cross[delay] * cross[delay]) / (imuEnergy[delay] * gpsEnergy);
    }

    private void match(long fix) {
        long middle = halfWindowBefore(fix);
        long first = halfWindowBefore(middle);
        if (first < 0) {
            return;
        }
        int a = slot(first);
        int b = slot(middle);
        int c = slot(fix);
        if (fixS[c] - fixS[a] > MAX_WINDOW_S
                || fixS[a] - MAX_DELAY_S < Math.max(unbrokenFromS, imuS - (STEPS - 2) * STEP_S)) {
            return;
        }
        double north = secondDifference(fixNorthMS[a], fixNorthMS[b], fixNorthMS[c], a, b, c);
        double east = secondDifference(fixEastMS[a], fixEastMS[b], fixEastMS[c], a, b, c);
        double power = north * north + east * east;
        double share = Math.min(1, MAX_POWER_M2_S4 / power);
        double weightS = share * Math.min(1, fixS[c] - fixS[slot(fix - 1)]);
        gpsEnergy += weightS * power;
        gpsEnergySquares += weightS * share * power * power;
        for (int i = 0; i < DELAYS; i++) {
            double imuNorth = secondDifference(imuNorthMS, MIN_DELAY_S + i * STEP_S, a, b, c);
            double imuEast = secondDifference(imuEastMS, MIN_DELAY_S + i * STEP_S, a, b, c);
            dot[i] += weightS * (imuNorth * north + imuEast * east);
            cross[i] += weightS * (imuNorth * east - imuEast * north);
            imuEnergy[i] += weightS * (imuNorth * imuNorth + imuEast * imuEast);
        }
    }

    /** The newest fix that is half a window older than this one; −1 if there is none. */
    private long halfWindowBefore(long fix) {
        for (long earlier = fix - 1; earlier >= Math.max(0, fixes - FIXES); earlier--) {
            if (fixS[slot(fix)] - fixS[slot(earlier)] >= MIN_HALF_WINDOW_S) {
                return earlier;
            }
        }
        return -1;
    }

    private double secondDifference(double[] imuMS, double delayS, int a, int b, int c) {
        return secondDifference(
                at(imuMS, fixS[a] - delayS), at(imuMS, fixS[b] - delayS), at(imuMS, fixS[c] - delayS), a, b, c);
    }

    private double secondDifference(double atA, double atB, double atC, int a, int b, int c) {
        return (atC - atB) / (fixS[c] - fixS[b]) - (atB - atA) / (fixS[b] - fixS[a]);
    }

    private static double at(double[] imuMS, double timeS) {
        double steps = timeS * (1 / STEP_S);
        long before = (long) Math.floor(steps);
        double value = imuMS[Math.floorMod(before, STEPS)];
        return value + (steps - (double) before) * (imuMS[Math.floorMod(before + 1, STEPS)] - value);
    }

    private static int slot(long fix) {
        return (int) (fix % FIXES);
    }
}
