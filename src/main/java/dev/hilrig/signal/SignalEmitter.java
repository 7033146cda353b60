package dev.hilrig.signal;

import dev.hilrig.math.Vec3;

/** Stamps values with the run's present time on their way to the sink. */
final class SignalEmitter {
    final SignalSink sink;
    double nowS;

    SignalEmitter(SignalSink sink) {
        this.sink = sink;
    }

    void put(Signal signal, double value) {
        sink.accept(signal, nowS, value);
    }

    void put(Signal x, Signal y, Signal z, Vec3 value) {
        put(x, value.x);
        put(y, value.y);
        put(z, value.z);
    }
}
