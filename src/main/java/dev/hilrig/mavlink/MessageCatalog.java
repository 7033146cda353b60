package dev.hilrig.mavlink;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What framing must know of each message. It is read from a table, since asking 300 classes would slow every start. */
public final class MessageCatalog {
    /**
     * One message.
     *
     * @param baseLength of the payload without extensions, as MAVLink 1 sends it
     * @param fullLength of the payload with the extensions that we know
     */
    record Definition(int id, String name, int crcExtra, int baseLength, int fullLength) {}

    private static final @Nullable Definition[] BY_ID = load();

    private MessageCatalog() {}

    public static boolean isKnown(int id) {
        return find(id) != null;
    }

    /** Such as {@code RAW_IMU}, or {@code message 12345} for one that is unknown. */
    public static String name(int id) {
        Definition definition = find(id);
        return definition == null ? "message " + id : definition.name();
    }

    /** Of a known message, by its exact name. */
    public static int idOf(String name) {
        for (Definition definition : BY_ID) {
            if (definition != null && definition.name().equals(name)) {
                return definition.id();
            }
        }
        throw new IllegalArgumentException(name + " is in neither common nor ardupilotmega");
    }

    /** The most bytes that an unsigned MAVLink 2 frame of this known message takes on the wire. */
    public static int frameLength(int id) {
        return Frame.HEADER_V2 + require(id).fullLength() + Frame.CHECKSUM_LENGTH;
    }

    /** Of a known message, with the extensions that we know. */
    public static int payloadLength(int id) {
        return require(id).fullLength();
    }

    static @Nullable Definition find(int id) {
        return id < BY_ID.length ? BY_ID[id] : null;
    }

    static Definition require(int id) {
        Definition definition = find(id);
        if (definition == null) {
            throw new IllegalArgumentException("message " + id + " is in neither common nor ardupilotmega");
        }
        return definition;
    }

    private static @Nullable Definition[] load() {
        List<Definition> definitions = new ArrayList<>();
        try (InputStream table = Objects.requireNonNull(MessageCatalog.class.getResourceAsStream("messages.txt"))) {
            for (String line : new String(table.readAllBytes(), StandardCharsets.US_ASCII).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    definitions.add(parse(line.strip().split(" ", -1)));
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Definition[] byId =
                new Definition[definitions.get(definitions.size() - 1).id() + 1];
        for (Definition definition : definitions) {
            byId[definition.id()] = definition;
        }
        return byId;
    }

    private static Definition parse(String[] words) {
        return new Definition(
                Integer.parseInt(words[0]),
                words[1],
                Integer.parseInt(words[2]),
                Integer.parseInt(words[3]),
                Integer.parseInt(words[4]));
    }
}
