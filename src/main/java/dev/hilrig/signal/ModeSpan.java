package dev.hilrig.signal;

/** A stretch of time in one flight mode. */
public record ModeSpan(String mode, double fromS, double toS) {}
