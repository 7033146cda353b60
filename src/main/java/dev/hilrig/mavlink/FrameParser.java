package dev.hilrig.mavlink;

import dev.hilrig.mavlink.Framing.Found;

/**
 * Cuts a byte stream into frames. After a false start marker it skips one byte, not the claimed length, so the frames
 * that follow are late by at most {@link Frame#MAX_LENGTH} bytes and not lost. Frames of unknown messages are passed on
 * whole, and what they carry is never taken for a frame.
 */
public final class FrameParser {
    private final FrameSink sink;
    private final DropCounters drops;
    private final Frame frame = new Frame();
    private final byte[] held = new byte[2 * Frame.MAX_LENGTH];
    private int heldLength;

    public FrameParser(FrameSink sink, DropCounters drops) {
        this.sink = sink;
        this.drops = drops;
    }

    /** Takes the next bytes, and hands on each frame that they complete. The sink must not feed this parser. */
    public void feed(long hostUs, byte[] bytes, int offset, int count) {
        int at = offset;
        int end = offset + count;
        while (heldLength > 0 && at < end) {
            int taken = Math.min(end - at, held.length - heldLength);
            System.arraycopy(bytes, at, held, heldLength, taken);
            heldLength += taken;
            at += taken;
            hold(held, scan(hostUs, held, 0, heldLength), heldLength);
        }
        if (at < end) {
            hold(bytes, scan(hostUs, bytes, at, end), end);
        }
    }

    /** Whether it holds the start of what may be a frame. */
    public boolean isWaiting() {
        return heldLength > 0;
    }

    /** The stream has ended: gives up on an unfinished frame, and hands on any whole ones that waited behind it. */
    public void finish(long hostUs) {
        if (heldLength > 0) {
            drops.add(Drop.CUT_FRAME);
        }
        while (heldLength > 0) {
            hold(held, scan(hostUs, held, 1, heldLength), heldLength);
        }
    }

    /** Returns where the bytes that cannot be judged yet begin. */
    private int scan(long hostUs, byte[] bytes, int from, int end) {
        int at = from;
        while (at < end) {
            Found found = Framing.inspect(bytes, at, end);
            if (found.isFrame()) {
                int length = Framing.length(bytes, at);
                sink.accept(hostUs, frame.set(bytes, at, length));
                at += length;
            } else if (found == Found.INCOMPLETE) {
                break;
            } else {
                drops.add(reason(found));
                at++;
            }
        }
        return at;
    }

    private static Drop reason(Found found) {
        if (found == Found.BAD_CHECKSUM) {
            return Drop.BAD_CHECKSUM;
        }
        return found == Found.BAD_FLAGS ? Drop.UNKNOWN_FLAGS : Drop.JUNK_BYTE;
    }

    private void hold(byte[] bytes, int from, int end) {
        heldLength = end - from;
        System.arraycopy(bytes, from, held, 0, heldLength);
    }
}
