package dev.hilrig.nav.model;

/**
 * Something that the navigator has learned about the vehicle.
 *
 * @param warning whether it looks wrong, rather than merely being worth knowing
 * @param value the figure behind the text, in the topic's unit
 * @param text one or two sentences for the user
 */
public record NavigatorFinding(FindingTopic topic, boolean warning, double value, String text) {}
