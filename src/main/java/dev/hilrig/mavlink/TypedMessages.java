package dev.hilrig.mavlink;

import io.dronefleet.mavlink.annotations.MavlinkMessageInfo;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadDeserializer;
import io.dronefleet.mavlink.serialization.payload.reflection.ReflectionPayloadSerializer;

/** Frames to io.dronefleet.mavlink's message classes, for all that is off the hot path. It is slow and allocates. */
public final class TypedMessages {
    private static final int LONGEST_PAYLOAD = 255;

    private TypedMessages() {}

    public static int idOf(Class<?> type) {
        MavlinkMessageInfo info = type.getAnnotation(MavlinkMessageInfo.class);
        if (info == null) {
            throw new IllegalArgumentException(type.getName() + " is not a MAVLink message");
        }
        return info.id();
    }

    /** Reads a frame whose id is that of {@code type}. */
    public static <T> T decode(Frame frame, Class<T> type) {
        if (frame.messageId() != idOf(type)) {
            throw new IllegalArgumentException(
                    MessageCatalog.name(frame.messageId()) + " is not " + type.getSimpleName());
        }
        byte[] padded = new byte[LONGEST_PAYLOAD];
        System.arraycopy(frame.bytes(), frame.payloadOffset(), padded, 0, frame.payloadLength());
        return new ReflectionPayloadDeserializer().deserialize(padded, type);
    }

    static byte[] payloadOf(Object message) {
        return new ReflectionPayloadSerializer().serialize(message);
    }
}
