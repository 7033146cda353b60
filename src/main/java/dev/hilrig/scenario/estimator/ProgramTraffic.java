package dev.hilrig.scenario.estimator;

import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import java.util.BitSet;
import java.util.stream.Collectors;

/** Counts what a program sends, and refuses floods and junk. */
final class ProgramTraffic {
    /** Four times what ODOMETRY takes at 1 kHz. */
    private static final long MOST_BYTES_A_SECOND = 1_000_000;
    /** A greeting in plain text does no harm. */
    private static final long HARMLESS_JUNK_BYTES = 2048;

    private static final int MOST_NAMES = 5;

    private final DropCounters drops = new DropCounters();
    private final BitSet messages = new BitSet();
    private long frameBytes;
    private long unknownBytes;
    private long secondUs;
    private long bytesInSecond;

    /** For the parser. */
    DropCounters drops() {
        return drops;
    }

    void frame(Frame frame) {
        // Nothing checks the checksum of an unknown message, so junk can pass for one.
        if (MessageCatalog.isKnown(frame.messageId())) {
            frameBytes += frame.length();
            messages.set(frame.messageId());
        } else {
            unknownBytes += frame.length();
        }
    }

    /** These bytes have been parsed. */
    void check(long hostUs, int count) {
        if (Math.abs(hostUs - secondUs) >= 1_000_000) {
            secondUs = hostUs;
            bytesInSecond = 0;
        }
        bytesInSecond += count;
        if (junkBytes() + unknownBytes > HARMLESS_JUNK_BYTES + frameBytes) {
            throw new ProgramFailure("sent junk: " + junk() + ", and only " + frameBytes + " bytes of known messages");
        } else if (bytesInSecond > MOST_BYTES_A_SECOND) {
            throw new ProgramFailure("flooded its link with over 1 MB in one second of the run (" + names() + ")");
        }
    }

    long junkBytes() {
        return drops.get(Drop.JUNK_BYTE) + drops.get(Drop.BAD_CHECKSUM) + drops.get(Drop.UNKNOWN_FLAGS);
    }

    String junk() {
        long badChecksums = drops.get(Drop.BAD_CHECKSUM);
        return (junkBytes() + unknownBytes) + " bytes that are not MAVLink"
                + (badChecksums == 0 ? "" : " (" + badChecksums + " of its frames had a wrong checksum or CRC_EXTRA)");
    }

    /** Of the messages that it sent; empty if there were none. */
    String names() {
        return messages.stream()
                .limit(MOST_NAMES)
                .mapToObj(MessageCatalog::name)
                .collect(Collectors.joining(", "));
    }
}
