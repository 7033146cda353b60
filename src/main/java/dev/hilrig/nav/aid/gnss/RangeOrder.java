package dev.hilrig.nav.aid.gnss;

import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import java.util.Arrays;

/**
 * Puts last the satellites that disagree with their constellation's median. A filter sets its clock by the first that it
 * gets, and would refuse all the right ones after a wrong one.
 */
final class RangeOrder {
    private static final double USUAL_M = 10;
    private static final double USUAL_M_S = 1;

    /** The receiver's clock, as each satellite shows it. */
    private final double[] offsetsM = new double[RawGnssSample.MAX_SATELLITES];

    private final double[] driftsMS = new double[RawGnssSample.MAX_SATELLITES];
    private final double[] rangesOffM = new double[RawGnssSample.MAX_SATELLITES];
    private final double[] oddness = new double[RawGnssSample.MAX_SATELLITES];
    private final double[] sorted = new double[RawGnssSample.MAX_SATELLITES];
    private final int[] order = new int[RawGnssSample.MAX_SATELLITES];
    private final Vec3 lineOfSight = new Vec3();

    /** Takes the antenna's estimated position and velocity in ECEF. */
    void arrange(RawGnssSample epoch, Vec3 antennaM, Vec3 velocityMS) {
        for (int i = 0; i < epoch.count; i++) {
            SatelliteRange range = epoch.satellites[i];
            double distanceM =
                    lineOfSight.set(range.positionEcefM).subtract(antennaM).norm();
            offsetsM[i] = range.pseudorangeM - distanceM;
            driftsMS[i] = range.rangeRateMS
                    - (lineOfSight.dot(range.velocityEcefMS) - lineOfSight.dot(velocityMS)) / distanceM;
        }
        for (int i = 0; i < epoch.count; i++) {
            rangesOffM[i] = fromMedian(epoch, offsetsM, i);
            double sum = rangesOffM[i] / USUAL_M + fromMedian(epoch, driftsMS, i) / USUAL_M_S;
            // The usual ones keep their order.
            oddness[i] = Math.max(1, sum);
            int place = i;
            for (; place > 0 && oddness[order[place - 1]] > oddness[i]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = i;
        }
    }

    /** The index of the satellite that has this place. */
    int at(int place) {
        return order[place];
    }

    /** The median of the ranges' distances from their medians. It grows with the position's error, but not with a wrong range. */
    double scatterM(RawGnssSample epoch) {
        System.arraycopy(rangesOffM, 0, sorted, 0, epoch.count);
        Arrays.sort(sorted, 0, epoch.count);
        return sorted[epoch.count / 2];
    }

    /** Zero for a value that is missing. */
    private double fromMedian(RawGnssSample epoch, double[] values, int index) {
        if (!Double.isFinite(values[index])) {
            return 0;
        }
        int count = 0;
        for (int i = 0; i < epoch.count; i++) {
            if (epoch.satellites[i].constellation == epoch.satellites[index].constellation
                    && Double.isFinite(values[i])) {
                sorted[count++] = values[i];
            }
        }
        Arrays.sort(sorted, 0, count);
        return Math.abs(values[index] - sorted[count / 2]);
    }
}
