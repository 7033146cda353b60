package dev.hilrig.mavlink;

/** A mutable message that is filled from a frame, or written into one by a {@link FrameWriter}, without allocating. */
public abstract class Message {
    private final int id;
    private final Payload payload = new Payload();

    protected Message(int id) {
        this.id = id;
    }

    public final int id() {
        return id;
    }

    /** Sets every field from a frame of this message. What the sender left off the end reads as zero. */
    public final void decode(Frame frame) {
        if (frame.messageId() != id) {
            throw new IllegalArgumentException(
                    MessageCatalog.name(frame.messageId()) + " is not " + MessageCatalog.name(id));
        }
        layout(payload.reading(frame.bytes(), frame.payloadOffset(), frame.payloadLength()));
    }

    /** Writes the whole payload and returns its length. */
    final int encode(byte[] target, int offset) {
        layout(payload.writing(target, offset));
        return payload.position() - offset;
    }

    /** Passes each field through the payload, in wire order. The one list serves both directions. */
    protected abstract void layout(Payload payload);
}
