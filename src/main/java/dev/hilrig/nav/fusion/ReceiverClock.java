package dev.hilrig.nav.fusion;

/** A filter's estimate of a GNSS receiver's clock against one constellation's time, as a distance and its rate. */
public record ReceiverClock(double offsetM, double offsetSigmaM, double driftMS) {}
