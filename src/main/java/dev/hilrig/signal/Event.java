package dev.hilrig.signal;

/** A line of a run's time line. The text may come from a vehicle, and is never to be trusted as markup. */
public record Event(double timeS, Speaker kind, String text) {
    /** Who spoke. */
    public enum Speaker {
        VEHICLE,
        RIG,
        REBOOT
    }
}
