package dev.hilrig.link;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.channel.DefaultMaxMessagesRecvByteBufAllocator;
import io.netty.channel.RecvByteBufAllocator;

/**
 * Lends one direct buffer again and again. A link nearly always finishes with a buffer before it needs the next, so it
 * needs no pool. A pool's bookkeeping would run with cold caches after each wait, and be much of the link's latency.
 */
final class ReusedBuffer {
    private static final ByteBufAllocator ALLOCATOR = new UnpooledByteBufAllocator(true, true);

    private final int capacity;
    private ByteBuf buffer;

    ReusedBuffer(int capacity) {
        this.capacity = capacity;
        buffer = ALLOCATOR.directBuffer(capacity);
    }

    /** An empty buffer, which the borrower releases. */
    ByteBuf borrow() {
        if (buffer.refCnt() > 1) {
            buffer.release();
            buffer = ALLOCATOR.directBuffer(capacity);
        }
        return buffer.clear().retain();
    }

    /** Makes a channel read into this buffer. */
    RecvByteBufAllocator forReading() {
        return new DefaultMaxMessagesRecvByteBufAllocator() {
            @Override
            public ExtendedHandle newHandle() {
                return new MaxMessageHandle() {
                    @Override
                    public int guess() {
                        return capacity;
                    }

                    @Override
                    public ByteBuf allocate(ByteBufAllocator unused) {
                        return borrow();
                    }
                };
            }
        };
    }

    void release() {
        buffer.release();
    }
}
