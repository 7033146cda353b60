package dev.hilrig.mavlink.inbound;

/**
 * Finds the new readings of a slow sensor that is repeated in a faster message. A coarse or noiseless sensor really
 * does read the same twice, so a value that has not changed for a while counts as new again.
 */
final class RepeatFilter {
    private static final long REPEAT_WINDOW_US = 250_000;

    private double x = Double.NaN;
    private double y;
    private double z;
    private long passedUs;

    boolean isNew(long timeUs, double newX, double newY, double newZ) {
        if (newX == x && newY == y && newZ == z && Math.abs(timeUs - passedUs) < REPEAT_WINDOW_US) {
            return false;
        }
        x = newX;
        y = newY;
        z = newZ;
        passedUs = timeUs;
        return true;
    }
}
