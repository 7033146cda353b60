package dev.hilrig.config;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Matches the names that users type, and says what they probably meant. */
public final class Words {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]+");
    private static final int MAX_QUOTED_CHARS = 60;
    private static final int MAX_LISTED_WORDS = 24;
    private static final int SHORTEST_ABBREVIATION = 3;
    private static final Pattern ENDING = Pattern.compile("e?s|.?ed|.?ing");

    private Words() {}

    /** Lower case, with underscores for spaces and hyphens: {@code Holds-For} is {@code holds_for}. */
    public static String normalize(String word) {
        String lower = word.strip().toLowerCase(Locale.ROOT);
        // A hint normalises thousands of valid names, and nearly all of them are plain already.
        return lower.contains("__") || lower.chars().anyMatch(c -> c <= ' ' || c == '-')
                ? SEPARATORS.matcher(lower).replaceAll("_")
                : lower;
    }

    /** The valid word that {@code word} spells, as {@code valid} spells it. */
    public static @Nullable String match(String word, Collection<String> valid) {
        String wanted = normalize(word);
        return valid.stream()
                .filter(each -> normalize(each).equals(wanted))
                .findFirst()
                .orElse(null);
    }

    /**
     * The valid word that {@code word} probably stands for: one of the same meaning, a near misspelling, or a longer or
     * shorter form. Null if there is none, since a far word would lead the user to test something else.
     */
    public static @Nullable String suggest(String word, Collection<String> valid) {
        String typed = normalize(Normalizer.normalize(shorten(word), Normalizer.Form.NFKC));
        for (String synonym : Synonyms.of(typed)) {
            String match = match(synonym, valid);
            if (match != null) {
                return match;
            }
        }
        // In this order, altitude_error is no slip for attitude_error. Word by word, min_speed is none for max_speed.
        Stream<BiPredicate<String, String>> rules = Stream.of(
                (a, b) -> partsAgree(a, b, Words::meansSame),
                (a, b) -> parts(a).length == parts(b).length
                        ? partsAgree(a, b, Words::isMisspelling)
                        : isMisspelling(a, b),
                Words::isOtherForm,
                (a, b) -> partsAgree(a, b, (x, y) -> meansSame(x, y) || isOtherForm(x, y)));
        return rules.flatMap(rule -> valid.stream()
                        .filter(each -> digitsAgree(typed, each) && rule.test(typed, normalize(each)))
                        .min(Comparator.comparingInt(each -> edits(typed, normalize(each))))
                        .stream())
                .findFirst()
                .orElse(null);
    }

    /** For example: {@code unknown key "belwo"; did you mean "below"?}. With no hint, it lists a few valid words. */
    public static String unknown(String kind, String word, Collection<String> valid) {
        String message = "unknown " + kind + " " + quote(word);
        String hint = suggest(word, valid);
        if (hint != null) {
            return message + "; did you mean " + quote(hint) + "?";
        } else if (valid.size() > MAX_LISTED_WORDS) {
            return message + "; the manual lists the valid ones";
        }
        return valid.isEmpty() ? message : message + " (valid: " + String.join(", ", valid) + ")";
    }

    /** A user's text in quotes, cut to a length that fits a message. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    private static String shorten(String text) {
        return text.length() <= MAX_QUOTED_CHARS ? text : text.substring(0, MAX_QUOTED_CHARS) + "...";
    }

    private static boolean meansSame(String typed, String valid) {
        return typed.equals(valid) || Synonyms.of(typed).contains(valid);
    }

    /** Other digits name another thing: ekf2 is no slip for ekf21, though ekf12 may be. */
    private static boolean digitsAgree(String typed, String valid) {
        return digits(typed).length == 0 || Arrays.equals(digits(typed), digits(valid));
    }

    private static int[] digits(String word) {
        return word.chars().filter(Character::isDigit).sorted().toArray();
    }

    /** One slip in a short word, or two in a long one. A word of one or two letters is one slip from too many. */
    private static boolean isMisspelling(String typed, String valid) {
        int longer = Math.max(typed.length(), valid.length());
        int shorter = Math.min(typed.length(), valid.length());
        return edits(typed, valid) <= (longer < 3 ? 0 : shorter < 6 ? 1 : 2);
    }

    /** An abbreviation, as "horiz", or an inflection, as "landing". */
    private static boolean isOtherForm(String typed, String valid) {
        return Math.min(typed.length(), valid.length()) >= SHORTEST_ABBREVIATION
                && (valid.startsWith(typed)
                        || (typed.startsWith(valid)
                                && ENDING.matcher(typed.substring(valid.length()))
                                        .matches()));
    }

    /** Compares names such as {@code baro_innovation} and {@code outage.duration} word by word. */
    private static boolean partsAgree(String typed, String valid, BiPredicate<String, String> agree) {
        String[] mine = parts(typed);
        String[] theirs = parts(valid);
        return mine.length == theirs.length
                && IntStream.range(0, mine.length).allMatch(i -> agree.test(mine[i], theirs[i]));
    }

    private static String[] parts(String name) {
        return name.split("[_.]", -1);
    }

    /** The Damerau-Levenshtein distance (optimal string alignment). */
    private static int edits(String a, String b) {
        int[][] edits = new int[a.length() + 1][b.length() + 1];
        for (int i = 0; i <= a.length(); i++) {
            for (int j = 0; j <= b.length(); j++) {
                if (i == 0 || j == 0) {
                    edits[i][j] = i + j;
                    continue;
                }
                int changed = edits[i - 1][j - 1] + (a.charAt(i - 1) == b.charAt(j - 1) ? 0 : 1);
                edits[i][j] = Math.min(changed, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
                if (i > 1 && j > 1 && a.charAt(i - 1) == b.charAt(j - 2) && a.charAt(i - 2) == b.charAt(j - 1)) {
                    edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
                }
            }
        }
        return edits[a.length()][b.length()];
    }
}
