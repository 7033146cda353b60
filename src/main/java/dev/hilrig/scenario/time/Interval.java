package dev.hilrig.scenario.time;

/** A stretch of scenario time, with its start and without its end. Each is infinite for as long as it is not known. */
public interface Interval {
    double startS();

    double endS();

    default boolean contains(double timeS) {
        return timeS >= startS() && timeS < endS();
    }
}
