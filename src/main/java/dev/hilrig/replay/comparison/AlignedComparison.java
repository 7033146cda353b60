package dev.hilrig.replay.comparison;

/**
 * The filter against the autopilot, with the constants between them shown apart. Each constant is the autopilot's less
 * the filter's, and zero where none was found. Each RMS is what the constants leave, and NaN where nothing was compared.
 *
 * @param beforeOriginS for how long the autopilot's altitude counted from zero, which is left out
 * @param axesTurnDeg the angle between the autopilot's attitude and the IMU's axes
 */
public record AlignedComparison(
        double heightDatumM,
        double beforeOriginS,
        double yawZeroDeg,
        double axesTurnDeg,
        double verticalRmsM,
        double tiltRmsDeg,
        double yawRmsDeg) {}
