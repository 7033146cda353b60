package dev.hilrig.link;

import dev.hilrig.config.InputException;
import dev.hilrig.config.UserPaths;
import dev.hilrig.config.Words;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Where a link goes.
 *
 * @param place the host, or the serial device
 * @param number the port, or the baud rate
 */
public record LinkAddress(Scheme kind, String place, int number) {
    /** The kinds of link, each with the prefix that spells it. */
    public enum Scheme {
        UDP_IN("udpin"),
        UDP_OUT("udpout"),
        MULTICAST("mcast"),
        TCP_CLIENT("tcp"),
        TCP_SERVER("tcpin"),
        SERIAL("serial");

        private final String prefix;

        Scheme(String prefix) {
            this.prefix = prefix;
        }

        public boolean isUdp() {
            return this == UDP_IN || this == UDP_OUT || this == MULTICAST;
        }

        boolean listens() {
            return this == UDP_IN || this == TCP_SERVER;
        }
    }

    private static final int DEFAULT_BAUD = 115_200;
    private static final int MIN_BAUD = 1200;
    private static final int MAX_BAUD = 20_000_000;
    private static final int MAX_CHARS = 1000;
    private static final int MAX_PORT = 65_535;
    private static final int BITS_PER_SERIAL_BYTE = 10;
    private static final String LOOPBACK = "127.0.0.1";
    private static final String EVERYBODY = "255.255.255.255";

    /** Where ArduPilot and MAVProxy meet. */
    private static final String USUAL_GROUP = "239.255.145.50";

    private static final int USUAL_GROUP_PORT = 14_550;
    private static final Set<String> THIS_HOST = Set.of(LOOPBACK, "localhost", "0.0.0.0", "::1", "::");
    private static final Map<String, Scheme> PREFIXES = Map.of(
            "udpin",
            Scheme.UDP_IN,
            "udp",
            Scheme.UDP_IN,
            "udpout",
            Scheme.UDP_OUT,
            "udpbcast",
            Scheme.UDP_OUT,
            "mcast",
            Scheme.MULTICAST,
            "tcp",
            Scheme.TCP_CLIENT,
            "tcpout",
            Scheme.TCP_CLIENT,
            "tcpin",
            Scheme.TCP_SERVER,
            "serial",
            Scheme.SERIAL);
    private static final Pattern PREFIXED = Pattern.compile("([A-Za-z]+):(?://)?(.*)");
    private static final Pattern HOST_AND_PORT = Pattern.compile("(?:(?:\\[([\\w:.%-]+)]|([\\w.-]*)):)?(\\d{1,9})");
    private static final Pattern BARE_DEVICE = Pattern.compile("(?:\\.{0,2}/|~/|\\\\\\\\).+|(?i:COM\\d+)(?:[:,].*)?");

    /** Devices under /dev/serial/by-path have colons of their own, but never a bare number after the last. */
    private static final Pattern DEVICE_AND_BAUD = Pattern.compile("(.*)[:,](-?\\w*)");

    /** Reads a link as pymavlink or MAVSDK spells it, or {@code serial:DEVICE:BAUD}. */
    public static LinkAddress parse(String text) {
        String link = text.strip();
        if (link.length() > MAX_CHARS) {
            throw new InputException(
                    "link " + Words.quote(link) + " is longer than the limit of " + MAX_CHARS + " characters");
        }
        if (BARE_DEVICE.matcher(link).matches()) {
            return serial(link, link);
        }
        Matcher prefixed = PREFIXED.matcher(link);
        Scheme kind = prefixed.matches() ? PREFIXES.get(prefixed.group(1).toLowerCase(Locale.ROOT)) : null;
        if (kind == null) {
            throw new InputException(
                    "'" + link + "' is not a link: use udpin:HOST:PORT, udpout:HOST:PORT,"
                            + " udpbcast:HOST:PORT, mcast:GROUP:PORT, tcp:HOST:PORT, tcpin:HOST:PORT, serial:DEVICE:BAUD or a device such as /dev/ttyACM0");
        }
        String rest = prefixed.group(2);
        return switch (kind) {
            case SERIAL -> serial(link, rest);
            case MULTICAST ->
                network(
                        link,
                        kind,
                        rest.matches("(\\d+\\.[\\d.]+)?") ? rest + ":" + USUAL_GROUP_PORT : rest,
                        USUAL_GROUP);
            default -> network(link, kind, rest, prefixed.group(1).equalsIgnoreCase("udpbcast") ? EVERYBODY : LOOPBACK);
        };
    }

    /**
     * Reads a link to forward to. As in MAVProxy's {@code --out}, a plain {@code udp:} means {@code udpout:}, whereas
     * {@link #parse} reads it as {@code udpin:}.
     */
    public static LinkAddress parseForward(String text) {
        return parse(text.strip().replaceFirst("(?i)^udp:", "udpout:"));
    }

    private static LinkAddress network(String link, Scheme kind, String rest, String usualHost) {
        Matcher parts = HOST_AND_PORT.matcher(rest);
        if (!parts.matches()) {
            throw new InputException("link " + link + " needs a host and a port number, as in " + kind.prefix + ":"
                    + usualHost + ":14540");
        }
        int port = Integer.parseInt(parts.group(3));
        if (port > MAX_PORT || (port == 0 && !kind.listens())) {
            throw new InputException("link " + link + ": a port is from 1 to " + MAX_PORT + ", not " + port);
        }
        String host = parts.group(1) != null ? parts.group(1) : parts.group(2);
        return new LinkAddress(kind, host == null || host.isEmpty() ? usualHost : host, port);
    }

    private static LinkAddress serial(String link, String rest) {
        Matcher parts = DEVICE_AND_BAUD.matcher(rest);
        String device = parts.matches() ? parts.group(1) : rest;
        String baud = parts.matches() ? parts.group(2) : String.valueOf(DEFAULT_BAUD);
        if (device.isEmpty() || device.chars().anyMatch(Character::isISOControl)) {
            throw new InputException("link " + link + " needs a device, as in serial:/dev/ttyACM0:921600");
        }
        int rate = baud.matches("\\d{1,9}") ? Integer.parseInt(baud) : 0;
        if (rate < MIN_BAUD || rate > MAX_BAUD) {
            throw new InputException("link " + link + ": a baud rate is a number from " + MIN_BAUD + " to " + MAX_BAUD
                    + ", not '" + baud + "'");
        }
        return new LinkAddress(Scheme.SERIAL, UserPaths.expandHome(device), rate);
    }

    public boolean isSerial() {
        return kind == Scheme.SERIAL;
    }

    /** Whether this link sends to where {@code listener} listens, as far as their spellings show. */
    public boolean dials(LinkAddress listener) {
        boolean paired =
                (kind == Scheme.UDP_OUT && (listener.kind == Scheme.UDP_IN || listener.kind == Scheme.MULTICAST))
                        || (kind == Scheme.MULTICAST && listener.kind == Scheme.UDP_IN)
                        || (kind == Scheme.TCP_CLIENT && listener.kind == Scheme.TCP_SERVER);
        boolean sameHost = place.equalsIgnoreCase(listener.place)
                || (THIS_HOST.contains(place.toLowerCase(Locale.ROOT))
                        && THIS_HOST.contains(listener.place.toLowerCase(Locale.ROOT)));
        return paired && sameHost && number == listener.number;
    }

    /** What the link carries each way; infinite on a network. */
    public double bytesPerSecond() {
        return isSerial() ? (double) number / BITS_PER_SERIAL_BYTE : Double.POSITIVE_INFINITY;
    }

    /** The spelling that {@link #parse} reads back. */
    @Override
    public String toString() {
        String prefix = kind == Scheme.UDP_OUT && place.equals(EVERYBODY) ? "udpbcast" : kind.prefix;
        // The first two slashes are read as a URL's.
        return prefix + (place.startsWith("//") ? "://" : ":")
                + (!isSerial() && place.contains(":") ? "[" + place + "]" : place) + ":" + number;
    }
}
