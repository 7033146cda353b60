package dev.hilrig.mavlink;

import dev.hilrig.mavlink.MessageCatalog.Definition;

/** Makes one sender's frames and numbers them. Each call returns the same frame, rewritten. Links add the signature. */
public final class FrameWriter {
    private static final int LAST_ID_IN_V1 = 255;

    private final Frame frame = new Frame();
    private int systemId;
    private int componentId;
    private int sequence;
    private boolean version2 = true;

    public FrameWriter(int systemId, int componentId) {
        this.systemId = systemId;
        this.componentId = componentId;
    }

    public void setSender(int systemId, int componentId) {
        this.systemId = systemId;
        this.componentId = componentId;
    }

    /** MAVLink 2 is the default. MAVLink 1 leaves out extension fields, and has no ids above 255. */
    public void setVersion2(boolean version2) {
        this.version2 = version2;
    }

    public boolean canCarry(int messageId) {
        return version2 || messageId <= LAST_ID_IN_V1;
    }

    public Frame write(Message message) {
        return finish(message.id(), message.encode(frame.bytes(), headerLength()));
    }

    /** Writes one of io.dronefleet.mavlink's messages. This is slow and allocates. */
    public Frame writeTyped(Object message) {
        byte[] payload = TypedMessages.payloadOf(message);
        System.arraycopy(payload, 0, frame.bytes(), headerLength(), payload.length);
        return finish(TypedMessages.idOf(message.getClass()), payload.length);
    }

    private int headerLength() {
        return version2 ? Frame.HEADER_V2 : Frame.HEADER_V1;
    }

    private Frame finish(int messageId, int payloadLength) {
        if (!canCarry(messageId)) {
            throw new IllegalArgumentException("MAVLink 1 cannot carry " + MessageCatalog.name(messageId));
        }
        Definition definition = MessageCatalog.require(messageId);
        byte[] bytes = frame.bytes();
        int at = 0;
        bytes[at++] = (byte) (version2 ? Frame.MAGIC_V2 : Frame.MAGIC_V1);
        bytes[at++] = (byte) (version2 ? withoutTrailingZeros(payloadLength) : definition.baseLength());
        if (version2) {
            bytes[at++] = 0;
            bytes[at++] = 0;
        }
        bytes[at++] = (byte) sequence++;
        bytes[at++] = (byte) systemId;
        bytes[at++] = (byte) componentId;
        bytes[at++] = (byte) messageId;
        if (version2) {
            bytes[at++] = (byte) (messageId >> 8);
            bytes[at] = (byte) (messageId >> 16);
        }
        frame.seal(definition.crcExtra());
        return frame;
    }

    private int withoutTrailingZeros(int payloadLength) {
        int length = payloadLength;
        while (length > 1 && frame.bytes()[Frame.HEADER_V2 + length - 1] == 0) {
            length--;
        }
        return length;
    }
}
