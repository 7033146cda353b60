package dev.hilrig.odometry;

import java.util.Locale;

/**
 * One thing that was learnt about a stream of odometry.
 *
 * @param advice the change that mends it, or how to learn more; empty if there is none
 */
public record OdometryFinding(Grade grade, Aspect aspect, String text, String advice) {
    /** How much it matters. */
    public enum Grade {
        SOUND,
        /** Worth knowing, or could not be told. */
        NOTE,
        MISTAKE
    }

    /** What it is about. */
    public enum Aspect {
        STAMPS,
        TRACKING,
        FRAME,
        SCALE,
        DELAY,
        VELOCITY,
        COVARIANCE;

        public String label() {
            return "odometry " + name().toLowerCase(Locale.ROOT);
        }

        OdometryFinding sound(String text) {
            return new OdometryFinding(Grade.SOUND, this, text, "");
        }

        OdometryFinding note(String text, String advice) {
            return new OdometryFinding(Grade.NOTE, this, text, advice);
        }

        OdometryFinding mistake(String text, String advice) {
            return new OdometryFinding(Grade.MISTAKE, this, text, advice);
        }
    }

    public boolean isMistake() {
        return grade == Grade.MISTAKE;
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String say(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
