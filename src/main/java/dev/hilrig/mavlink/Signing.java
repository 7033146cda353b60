package dev.hilrig.mavlink;

import dev.hilrig.config.Sha256;
import java.security.DigestException;
import java.security.MessageDigest;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Signs and checks MAVLink 2 frames, without allocating. One thread only. */
public final class Signing {
    /** How many combinations of system, component and link id are remembered. */
    public static final int MAX_STREAMS = 256;

    private static final long EPOCH_US = Instant.parse("2015-01-01T00:00:00Z").toEpochMilli() * 1000;
    private static final long US_PER_TICK = 10;
    private static final long NEW_STREAM_GRACE_TICKS = 60_000_000 / US_PER_TICK;
    private static final int STAMP_LENGTH = 6;
    private static final int HASH_LENGTH = 6;

    private final SigningKey key;
    private final MessageDigest sha256 = Sha256.digest();
    private final byte[] hash = new byte[sha256.getDigestLength()];
    private final Frame signed = new Frame();
    private final int[] streams = new int[MAX_STREAMS];
    private final long[] lastTicks = new long[MAX_STREAMS];
    private int streamCount;
    private long nowTicks;

    public Signing(SigningKey key) {
        this.key = key;
    }

    /**
     * Returns a signed copy, valid until the next call. A frame that is MAVLink 1, signed already or not whole comes back
     * as it is, and a wrong checksum stays wrong, so that injected faults reach the wire.
     */
    public Frame sign(long hostUs, Frame frame) {
        if (!frame.isVersion2() || frame.isSigned() || frame.length() != Framing.length(frame.bytes(), 0)) {
            return frame;
        }
        byte[] bytes = signed.set(frame).bytes();
        int checksumAt = frame.length() - Frame.CHECKSUM_LENGTH;
        int before = Checksum.of(bytes, 1, checksumAt);
        bytes[Frame.FLAGS_AT] |= Frame.FLAG_SIGNED;
        // The checksum is linear, so the flag changes it by the same amount whatever the CRC_EXTRA.
        int change = Checksum.append(before ^ Checksum.of(bytes, 1, checksumAt), 0);
        bytes[checksumAt] ^= (byte) change;
        bytes[checksumAt + 1] ^= (byte) (change >> 8);

        nowTicks = Math.max(nowTicks + 1, ticks(hostUs));
        int at = frame.length();
        bytes[at++] = 0; // The link id.
        for (int i = 0; i < STAMP_LENGTH; i++) {
            bytes[at++] = (byte) (nowTicks >> (8 * i));
        }
        hash(bytes, at);
        System.arraycopy(hash, 0, bytes, at, HASH_LENGTH);
        return signed.set(bytes, 0, at + HASH_LENGTH);
    }

    /** Why the frame must be dropped, or null if it is genuine and new. */
    public @Nullable Drop check(long hostUs, Frame frame) {
        if (!frame.isSigned()) {
            return Drop.UNSIGNED;
        }
        byte[] bytes = frame.bytes();
        int hashAt = frame.length() - HASH_LENGTH;
        hash(bytes, hashAt);
        int difference = 0;
        for (int i = 0; i < HASH_LENGTH; i++) {
            difference |= hash[i] ^ bytes[hashAt + i];
        }
        if (difference != 0) {
            return Drop.BAD_SIGNATURE;
        }
        int stampAt = hashAt - STAMP_LENGTH;
        long ticks = 0;
        for (int i = 0; i < STAMP_LENGTH; i++) {
            ticks |= (bytes[stampAt + i] & 0xFFL) << (8 * i);
        }
        nowTicks = Math.max(nowTicks, ticks(hostUs));
        return advance(frame.systemId() << 16 | frame.componentId() << 8 | (bytes[stampAt - 1] & 0xFF), ticks);
    }

    private @Nullable Drop advance(int stream, long ticks) {
        int slot = 0;
        while (slot < streamCount && streams[slot] != stream) {
            slot++;
        }
        boolean isNew = slot == streamCount;
        if (isNew ? ticks < nowTicks - NEW_STREAM_GRACE_TICKS : ticks <= lastTicks[slot]) {
            return Drop.REPLAYED;
        }
        if (slot == MAX_STREAMS) {
            return Drop.TOO_MANY_SIGNERS;
        }
        if (isNew) {
            streams[streamCount++] = stream;
        }
        lastTicks[slot] = ticks;
        nowTicks = Math.max(nowTicks, ticks);
        return null;
    }

    private void hash(byte[] bytes, int length) {
        key.feed(sha256);
        sha256.update(bytes, 0, length);
        try {
            sha256.digest(hash, 0, hash.length);
        } catch (DigestException e) {
            throw new IllegalStateException("the buffer has the digest's own length", e);
        }
    }

    private static long ticks(long hostUs) {
        return Math.max(0, (hostUs - EPOCH_US) / US_PER_TICK);
    }
}
