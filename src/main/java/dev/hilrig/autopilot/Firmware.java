package dev.hilrig.autopilot;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import java.util.HexFormat;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a vehicle runs. All of it is the vehicle's own text.
 *
 * @param version such as {@code 4.7.0-dev}
 * @param hash the start of the Git commit that it was built from; empty if it does not say
 */
public record Firmware(String autopilot, String version, String hash) {
    /** AUTOPILOT_VERSION. */
    public static final int MESSAGE_ID = 148;

    /** As many as a link gets, so that a log and a link name one build alike. */
    private static final int PX4_HASH_DIGITS = 10;

    private static final Pattern LOGGED = Pattern.compile("(\\S+) V?(\\d\\S*)(?: \\(([0-9a-f]+)\\))?.*");

    /** From an AUTOPILOT_VERSION. */
    public static Firmware of(Autopilot autopilot, Frame frame) {
        MessageLayout layout = MessageLayout.named("AUTOPILOT_VERSION");
        long number = (long) layout.field("flight_sw_version").read(frame, 0);
        String version =
                (number >> 24) + "." + (number >> 16 & 0xFF) + "." + (number >> 8 & 0xFF) + stage(number & 0xFF);
        return new Firmware(autopilot.label(), version, hash(autopilot, layout.field("flight_custom_version"), frame));
    }

    /** From an on-board log's words, such as {@code ArduCopter V4.5.1 (71a2f169)}; empty if they hold no version. */
    public static Optional<Firmware> logged(String description, String hash) {
        Matcher parts = LOGGED.matcher(description);
        return parts.matches()
                ? Optional.of(new Firmware(
                        parts.group(1).equals("PX4") ? "PX4" : Autopilot.ARDUPILOT.label(),
                        parts.group(2),
                        Objects.requireNonNullElse(
                                parts.group(3), hash.substring(0, Math.min(hash.length(), PX4_HASH_DIGITS)))))
                : Optional.empty();
    }

    /** Such as {@code PX4 1.17.0 (d6f12ad1c4)}. */
    public String inWords() {
        return autopilot + " " + version + (hash.isEmpty() ? "" : " (" + hash + ")");
    }

    /** By FIRMWARE_VERSION_TYPE. */
    private static String stage(long type) {
        return type == 255 ? "" : List.of("-dev", "-alpha", "-beta", "-rc").get((int) type / 64);
    }

    /** ArduPilot sends eight hexadecimal digits as text. PX4 sends ten as the high bytes of a little-endian number. */
    private static String hash(Autopilot autopilot, MessageField bytes, Frame frame) {
        String text = bytes.readText(frame);
        if (autopilot != Autopilot.PX4 && text.matches("[0-9a-f]{7,8}")) {
            return text;
        }
        StringBuilder digits = new StringBuilder();
        for (int i = 0; i < (autopilot == Autopilot.PX4 ? PX4_HASH_DIGITS / 2 : 8); i++) {
            digits.append(HexFormat.of().toHexDigits((byte) bytes.read(frame, autopilot == Autopilot.PX4 ? 7 - i : i)));
        }
        return digits.toString().matches("0+") ? "" : digits.toString();
    }
}
