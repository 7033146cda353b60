package dev.hilrig.config;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Escapes text from users and vehicles, so that a terminal or a shell does not interpret it. */
public final class SafeText {
    private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029\\u202A-\\u202E\\u2066-\\u2069]");
    private static final Pattern PLAIN_WORD = Pattern.compile("(?!=)[A-Za-z0-9_@%+=:,./-]+");

    private SafeText() {}

    /** One line, with each character that could steer a terminal spelt as its code. */
    public static String forTerminal(String text) {
        return CONTROL.matcher(text)
                .replaceAll(found -> String.format(
                        Locale.ROOT, "\\\\u%04x", (int) found.group().charAt(0)));
    }

    /** A command that a POSIX shell splits into exactly these words. */
    public static String forShell(List<String> words) {
        return words.stream()
                .map(word -> PLAIN_WORD.matcher(word).matches() ? word : "'" + word.replace("'", "'\\''") + "'")
                .collect(Collectors.joining(" "));
    }
}
