package dev.hilrig.config;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Matches the names that users type, and says what they probably meant. */
public final class Words {
    private static final Pattern SEPARATORS = Pattern.compile("[\\s_-]+");
    private static final int MAX_QUOTED_CHARS = 60;
    private static final int MAX_LISTED_WORDS = 12;

    private Words() {}

    /** Lower case, with underscores for spaces and hyphens: {@code Holds-For} is {@code holds_for}. */
    public static String normalize(String word) {
        return SEPARATORS.matcher(word.strip().toLowerCase(Locale.ROOT)).replaceAll("_");
    }

    /** The valid word that {@code word} spells, as {@code valid} spells it. */
    public static @Nullable String match(String word, Collection<String> valid) {
        String wanted = normalize(word);
        return valid.stream()
                .filter(each -> normalize(each).equals(wanted))
                .findFirst()
                .orElse(null);
    }

    public static String nearest(String word, Collection<String> valid) {
        String wanted = normalize(shorten(word));
        return valid.stream()
                .min(Comparator.comparingDouble(each -> editDistanceShare(wanted, normalize(each))))
                .orElse("");
    }

    /** For example: {@code unknown key "belwo"; did you mean "below"?}. */
    public static String unknown(String kind, String word, Collection<String> valid) {
        String message = "unknown " + kind + " " + quote(word);
        if (valid.isEmpty()) {
            return message;
        }
        String nearest = nearest(word, valid);
        boolean far = editDistanceShare(normalize(shorten(word)), normalize(nearest)) > 0.4;
        String all = far && valid.size() <= MAX_LISTED_WORDS ? " (valid: " + String.join(", ", valid) + ")" : "";
        return message + "; did you mean " + quote(nearest) + "?" + all;
    }

    /** A user's text in quotes, cut to a length that fits a message. */
    public static String quote(String text) {
        return '"' + shorten(text) + '"';
    }

    private static String shorten(String text) {
        return text.length() <= MAX_QUOTED_CHARS ? text : text.substring(0, MAX_QUOTED_CHARS) + "...";
    }

    /**
     * The Damerau-Levenshtein distance (optimal string alignment) divided by the longer word's length. It is halved
     * when one word contains the other and both have at least four letters.
     */
    private static double editDistanceShare(String a, String b) {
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
        double share = edits[a.length()][b.length()] / (double) Math.max(1, Math.max(a.length(), b.length()));
        boolean contained = Math.min(a.length(), b.length()) >= 4 && (a.contains(b) || b.contains(a));
        return contained ? share / 2 : share;
    }
}
