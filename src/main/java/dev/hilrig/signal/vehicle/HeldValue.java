package dev.hilrig.signal.vehicle;

import dev.hilrig.signal.Signal;

/** A state that the vehicle reports now and then. It is repeated in between, so that every window has values. */
final class HeldValue {
    /** One lost heartbeat is bridged, and two are not. */
    static final double FRESH_S = 2.5;

    private final Signal signal;
    private final SignalOutput out;
    private double value = Double.NaN;
    private double freshUntilS;

    HeldValue(Signal signal, SignalOutput out) {
        this.signal = signal;
        this.out = out;
    }

    /** From a message that is streamed. NaN says that the state is not known. */
    void report(double nowS, double newValue) {
        set(newValue);
        freshUntilS = nowS + FRESH_S;
    }

    /** From a source that tells only of changes. */
    void set(double newValue) {
        if (newValue != value && !Double.isNaN(newValue)) {
            out.put(signal, newValue);
        }
        value = newValue;
        freshUntilS = Double.POSITIVE_INFINITY;
    }

    /** NaN if it is unknown or stale. */
    double at(double nowS) {
        return nowS <= freshUntilS ? value : Double.NaN;
    }

    void repeat(double nowS) {
        if (!Double.isNaN(at(nowS))) {
            out.put(signal, value);
        }
    }
}
