package dev.hilrig.odometry;

import static dev.hilrig.odometry.OdometryFinding.say;

/** Adds up the times in which a stream failed in one way. */
final class Outage {
    private double openedS = Double.NaN;
    private double longestFromS;
    private double longestS;
    private int count;

    /** Takes the state of the next pose. */
    void note(double timeS, boolean failed) {
        if (failed && Double.isNaN(openedS)) {
            openedS = timeS;
            count++;
        }
        if (timeS - openedS >= longestS) {
            longestFromS = openedS;
            longestS = timeS - openedS;
        }
        openedS = failed ? openedS : Double.NaN;
    }

    boolean happened() {
        return count > 0;
    }

    double longestS() {
        return longestS;
    }

    String when() {
        return say("from %.1f s for %.1f s", longestFromS, longestS)
                + (count > 1 ? say(", the longest of %d times", count) : "");
    }
}
