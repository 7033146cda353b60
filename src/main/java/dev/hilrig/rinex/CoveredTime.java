package dev.hilrig.rinex;

import dev.hilrig.sensor.RawGnssSample;

/** The time from each of some moments to the next, without the holes. */
final class CoveredTime {
    private long lastNs;
    private double totalS;

    void add(long timeNs) {
        double stepS = GpsTime.secondsBetween(lastNs, timeNs);
        totalS += lastNs == 0 ? 0 : Math.max(0, Math.min(stepS, RawGnssSample.SERVES_S));
        lastNs = timeNs;
    }

    double totalS() {
        return totalS;
    }
}
