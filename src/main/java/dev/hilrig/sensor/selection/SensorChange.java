package dev.hilrig.sensor.selection;

/**
 * What the user should know about the choice of a sensor.
 *
 * @param failure whether a sensor has failed, rather than another being preferred
 * @param text one sentence
 */
public record SensorChange(boolean failure, String text) {}
