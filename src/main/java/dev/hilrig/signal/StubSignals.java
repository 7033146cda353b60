package dev.hilrig.signal;

import dev.hilrig.mavlink.Frame;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** The firmware stub's own measurements. Other vehicles send NAMED_VALUE_FLOAT often, so reading it allocates nothing. */
final class StubSignals {
    static final int NAMED_VALUE_FLOAT_ID = 251;

    private static final int VALUE_AT = 4;
    private static final int NAME_AT = 8;
    private static final int LENGTH = 18;

    private record Named(byte[] name, Signal signal) {
        Named(String name, Signal signal) {
            this(Arrays.copyOf(name.getBytes(StandardCharsets.US_ASCII), LENGTH - NAME_AT), signal);
        }
    }

    private static final Named[] VALUES = {
        new Named("rtt_ms", Signals.STUB_ROUND_TRIP),
        new Named("pos_err_m", Signals.STUB_POSITION_ERROR),
        new Named("att_err", Signals.STUB_ATTITUDE_ERROR),
        new Named("bad_frames", Signals.STUB_BAD_FRAMES)
    };

    private final byte[] payload = new byte[LENGTH];
    private final ByteBuffer fields = ByteBuffer.wrap(payload).order(ByteOrder.LITTLE_ENDIAN);

    /** The stub sends each value in its signal's display unit. */
    void put(Frame frame, SignalEmitter out) {
        Arrays.fill(payload, (byte) 0);
        System.arraycopy(frame.bytes(), frame.payloadOffset(), payload, 0, Math.min(LENGTH, frame.payloadLength()));
        for (Named value : VALUES) {
            if (Arrays.equals(payload, NAME_AT, LENGTH, value.name, 0, value.name.length)) {
                out.put(
                        value.signal,
                        fields.getFloat(VALUE_AT) / value.signal.unit().fromSi(1));
            }
        }
    }
}
