package dev.hilrig.scenario.model;

/**
 * A stretch of scenario time.
 *
 * @param anchor the name of the step or fault that it is counted from; empty when it is counted from the start
 * @param toS infinite when it lasts to the end of the run, or with {@link Relation#DURING} to the end of its anchor
 */
public record Window(Relation relation, String anchor, double fromS, double toS) {
    /** Where the window's clock starts. */
    public enum Relation {
        /** With the scenario. */
        START,
        /** When the anchor ends. */
        AFTER,
        /** When the anchor starts. */
        DURING
    }

    public boolean isBounded() {
        return Double.isFinite(toS);
    }
}
