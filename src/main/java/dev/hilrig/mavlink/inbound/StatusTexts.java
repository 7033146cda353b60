package dev.hilrig.mavlink.inbound;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.sensor.Severity;
import java.nio.charset.StandardCharsets;

/** Reads STATUSTEXT, and joins the chunks of a long one. */
public final class StatusTexts implements FrameSink {
    public static final int ID = 253;

    /** Takes each whole text. */
    @FunctionalInterface
    public interface TextListener {
        void text(long hostUs, Severity severity, String text);
    }

    private static final int TEXT_AT = 1;
    private static final int CHUNK_LENGTH = 50;
    private static final int TEXT_ID_AT = TEXT_AT + CHUNK_LENGTH;
    private static final int MOST_CHUNKS = 20;

    private final byte[] joined = new byte[MOST_CHUNKS * CHUNK_LENGTH];
    private final TextListener listener;
    private int length;
    private int textId;
    private Severity severity = Severity.INFO;

    public StatusTexts(TextListener listener) {
        this.listener = listener;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        int id = byteAt(frame, TEXT_ID_AT) | byteAt(frame, TEXT_ID_AT + 1) << 8;
        if (id != textId) {
            flush(hostUs);
        }
        textId = id;
        severity = Severity.of(byteAt(frame, 0));
        int count = 0;
        while (count < CHUNK_LENGTH && byteAt(frame, TEXT_AT + count) != 0) {
            joined[length++] = (byte) byteAt(frame, TEXT_AT + count++);
        }
        if (id == 0 || count < CHUNK_LENGTH || length == joined.length) {
            flush(hostUs);
        }
    }

    private void flush(long hostUs) {
        if (length > 0) {
            String text = new String(joined, 0, length, StandardCharsets.UTF_8).strip();
            length = 0;
            listener.text(hostUs, severity, text);
        }
    }

    private static int byteAt(Frame frame, int at) {
        return at < frame.payloadLength() ? frame.bytes()[frame.payloadOffset() + at] & 0xFF : 0;
    }
}
