package dev.hilrig.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/**
 * The signal behind {@code says} and {@code never_says}. Its value is each text that contains a phrase, and {@link #NOTHING}
 * while the vehicle is heard and says no such thing. That tells a quiet vehicle from a dead link.
 */
public final class TextMatches implements Notation {
    public static final double NOTHING = 0;

    /** A vehicle can word its texts without end. Later ones are shown as the phrase alone. */
    private static final int MOST_TEXTS = 1000;

    private static final Pattern SPACES = Pattern.compile("[\\s\\p{Z}]+");
    private static final Map<String, Signal> SIGNALS = new ConcurrentHashMap<>();

    private final String phrase;
    private final List<String> texts = new ArrayList<>();

    private TextMatches(String phrase) {
        this.phrase = phrase;
        texts.add("");
        texts.add(phrase);
    }

    /** Letter case and the length of spaces do not count. */
    public static Signal signal(String phrase) {
        return SIGNALS.computeIfAbsent(plain(phrase), key -> {
            TextMatches matches = new TextMatches(key);
            return Signal.word("says " + key, Signal.Needs.REPORT, "The autopilot's texts that contain " + key)
                    .from(new SignalOrigin.FromTexts(matches))
                    .writtenAs(matches);
        });
    }

    public boolean matches(String text) {
        return plain(text).contains(phrase);
    }

    @Override
    public synchronized double parse(String text) {
        if (!texts.contains(text) && texts.size() < MOST_TEXTS) {
            texts.add(text);
        }
        return Math.max(1, texts.indexOf(text));
    }

    @Override
    public synchronized String format(double value) {
        return texts.get((int) value);
    }

    private static String plain(String text) {
        return SPACES.matcher(text).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }
}
