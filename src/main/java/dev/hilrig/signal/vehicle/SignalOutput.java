package dev.hilrig.signal.vehicle;

import dev.hilrig.signal.Signal;

/** Takes a signal's value of this moment. */
@FunctionalInterface
public interface SignalOutput {
    void put(Signal signal, double value);
}
