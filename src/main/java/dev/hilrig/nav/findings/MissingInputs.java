package dev.hilrig.nav.findings;

import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.model.Estimate;

/** Says what an estimate still lacks, in words that follow "waiting for". */
public final class MissingInputs {
    public static final String BEFORE_FIRST_SAMPLE = "IMU samples";

    private MissingInputs() {}

    public static String beforeAlignment(boolean inFreeFall) {
        return inFreeFall ? "the accelerometer to feel gravity" : "enough IMU samples to level by";
    }

    /** Empty when the estimate lacks nothing. {@code poseWaitsFor} is empty unless a pose is meant to give the position. */
    public static String afterAlignment(FusionView view, Estimate estimate, String poseWaitsFor) {
        if (view.navigates() && !estimate.positionValid) {
            return poseWaitsFor.isEmpty() ? "a GPS fix" : "a GPS fix, or " + poseWaitsFor;
        }
        return switch (view.heading()) {
            case ARBITRARY ->
                view.navigates() ? "a compass, or a change of speed or course, to give the heading" : "a compass";
            case MAGNETIC -> "a GPS fix or an origin, to turn magnetic north into true";
            case TRUE -> "";
        };
    }
}
