package dev.hilrig.rinex;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/**
 * Holds the single-point solutions against the log's fixes. That shows whether the two are of one vehicle, and how far
 * the fixes' sea level is above the ellipsoid.
 */
final class FixComparison {
    static final double FAR_M = 100;

    private static final double ROUNDING_M = 0.02;
    private static final long OLDEST_FIX_US = 1_000_000;
    /** Sea level is measured only at the start, so that the fixes' later errors stay out of the ranges. */
    private static final long MEASURE_FOR_US = 60_000_000;

    private final GpsSample fix = new GpsSample();
    private final List<Double> sortedRisesM = new ArrayList<>();
    private long firstUs;
    private long compared;
    private long far;
    private double reportedGeoidM = Double.NaN;

    void add(GpsSample newFix) {
        fix.set(newFix);
        // A sender that knows only one height gives it for both.
        if (Math.abs(fix.geoidHeightM) > ROUNDING_M) {
            reportedGeoidM = fix.geoidHeightM;
        }
    }

    /** Returns false if there is no fix of that time. */
    boolean compare(long timeUs, Geodetic solution) {
        if (Math.abs(timeUs - fix.timeUs) > OLDEST_FIX_US) {
            return false;
        }
        Vec3 apartM = new LocalFrame(fix.position).toNed(solution, new Vec3());
        compared++;
        far += StrictMath.hypot(apartM.x, apartM.y) > FAR_M ? 1 : 0;
        firstUs = sortedRisesM.isEmpty() ? timeUs : firstUs;
        if (timeUs >= firstUs && timeUs - firstUs < MEASURE_FOR_US) {
            int at = Collections.binarySearch(sortedRisesM, -apartM.z);
            sortedRisesM.add(at < 0 ? -at - 1 : at, -apartM.z);
        }
        return true;
    }

    boolean isMostlyFar() {
        return 2 * far > compared;
    }

    boolean isGeoidReported() {
        return !Double.isNaN(reportedGeoidM);
    }

    /** The median height of the solutions above the fixes; NaN before the first. */
    double measuredGeoidM() {
        return sortedRisesM.isEmpty() ? Double.NaN : sortedRisesM.get(sortedRisesM.size() / 2);
    }

    /** NaN while it is neither reported nor measured. */
    double geoidHeightM() {
        return isGeoidReported() ? reportedGeoidM : measuredGeoidM();
    }
}
