package dev.hilrig.report.live;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import io.netty.util.NetUtil;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Where the page listens: {@code PORT} on loopback, or {@code HOST:PORT}. Port 0 takes any free one. */
record WebAddress(String host, int port) {
    private static final Pattern FORM = Pattern.compile("(?:(\\[[0-9a-f:.]+]|[a-z0-9._-]+)?:)?(\\d{1,5})");
    private static final int LAST_PORT = 65_535;

    static WebAddress parse(String text) {
        Matcher matcher = FORM.matcher(text.strip().toLowerCase(Locale.ROOT));
        if (!matcher.matches() || Integer.parseInt(matcher.group(2)) > LAST_PORT) {
            throw new InputException(
                    "--web takes a PORT up to " + LAST_PORT + ", or HOST:PORT, not " + Words.quote(text));
        }
        return new WebAddress(
                matcher.group(1) == null ? "127.0.0.1" : matcher.group(1), Integer.parseInt(matcher.group(2)));
    }

    /**
     * Whether a request's Host header is one that a user would type. Other public names are refused to prevent DNS
     * rebinding, in which a foreign site points its name at this host so that its pages count as the same origin.
     */
    boolean answersTo(String hostHeader) {
        String name = hostHeader.toLowerCase(Locale.ROOT).replaceFirst(":\\d+$", "");
        return name.equals(host)
                || NetUtil.isValidIpV4Address(name)
                || NetUtil.isValidIpV6Address(name)
                || name.matches("[a-z0-9_-]+(\\.local)?");
    }
}
