package dev.hilrig.mavlink.definition;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.Payload;
import java.util.Objects;

/** Any message, with its fields set and read by name and in their units on the wire. Each starts as zero. */
public final class AnyMessage extends Message {
    private final MessageLayout layout;
    private final byte[] bytes;

    public AnyMessage(MessageLayout layout) {
        super(layout.id());
        this.layout = layout;
        bytes = new byte[layout.payloadLength()];
    }

    public AnyMessage(String name) {
        this(MessageLayout.named(name));
    }

    public static AnyMessage of(Frame frame) {
        AnyMessage message = new AnyMessage(MessageCatalog.name(frame.messageId()));
        message.decode(frame);
        return message;
    }

    public double get(String field) {
        return get(field, 0);
    }

    public double get(String field, int index) {
        return layout.field(field).read(bytes, 0, bytes.length, index);
    }

    public int getInt(String field) {
        return (int) get(field);
    }

    /** Sets a single value, or the first elements of an array. */
    public AnyMessage set(String name, double... values) {
        MessageField field = layout.field(name);
        Objects.checkIndex(values.length - 1, Math.max(1, field.arrayLength()));
        for (int i = 0; i < values.length; i++) {
            field.write(bytes, i, values[i]);
        }
        return this;
    }

    public AnyMessage copy() {
        AnyMessage copy = new AnyMessage(layout);
        System.arraycopy(bytes, 0, copy.bytes, 0, bytes.length);
        return copy;
    }

    /** Sets whichever fields name its receiver, unless they are set. */
    public AnyMessage addressedTo(int systemId, int componentId) {
        for (MessageField field : layout.fields()) {
            if (field.read(bytes, 0, bytes.length, 0) != 0) {
                continue;
            }
            switch (field.name()) {
                case "target", "target_system" -> field.write(bytes, 0, systemId);
                case "target_component" -> field.write(bytes, 0, componentId);
                default -> {}
            }
        }
        return this;
    }

    @Override
    protected void layout(Payload payload) {
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = (byte) payload.u8(bytes[i] & 0xFF);
        }
    }
}
