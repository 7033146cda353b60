package dev.hilrig.mavlink;

import java.util.Locale;

/** Every way in which data is discarded. */
public enum Drop {
    JUNK_BYTE("bytes outside any frame"),
    BAD_CHECKSUM("frames with a wrong checksum"),
    UNKNOWN_FLAGS("frames with an unknown incompatibility flag"),
    CUT_FRAME("frames that were cut short"),

    UNSIGNED("frames without a signature"),
    BAD_SIGNATURE("frames with a wrong signature"),
    REPLAYED("signed frames that were repeated or stale"),
    TOO_MANY_SIGNERS("signed frames from more senders than the limit"),

    FOREIGN_ADDRESS("frames in the vehicle's name from another address"),
    TOO_MANY_PEERS("connections and datagrams from more peers than the limit"),
    NO_PEER("outbound frames with nobody to send to"),
    SLOW_PEER("outbound frames that a peer was too slow to take"),
    NOT_FORWARDED("frames that were not forwarded"),
    NOT_RECORDED("frames that were not recorded"),

    UNKNOWN_MESSAGE("frames of unknown messages"),
    NO_VEHICLE("frames that came before a vehicle's heartbeat"),
    OTHER_SENDER("frames that are not from the vehicle"),
    COPY("frames that came again over a second link"),
    OTHER_IMU("samples of an IMU that is not in use"),
    OTHER_SENSOR("samples of a compass, barometer or receiver that is not in use"),
    REPEATED_SAMPLE("samples that repeat the one before"),
    INVALID_SAMPLE("samples with an impossible value"),
    BAD_TIME("samples whose time ran backwards or could not be placed");

    private final String description;

    Drop(String description) {
        this.description = description;
    }

    /** What is counted, to follow a number. */
    public String description() {
        return description;
    }

    /** The name in files. */
    public String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
