package dev.hilrig.cli;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Breaks a line at spaces, with a hanging indent. A word, a command or a path that is too long is left for the terminal to fold,
 * which keeps it in one piece when it is copied.
 */
final class LineWrapper {
    private static final int USUAL_HANG = 4;

    private static final Pattern WORD = Pattern.compile("[^ ]+");
    private static final Pattern COLUMN_GAP = Pattern.compile("(?<=[^ ]) {2,}");

    /** A label, and then nothing but a command or a path. */
    private static final Pattern TO_COPY = Pattern.compile("(again|worst|report|tlog|signals) ");

    private static final List<Pattern> NEVER_BROKEN = Stream.of(
                    // A short quotation, such as what a hint offers.
                    "(?<![^ (])\"[^\"]{1,30}\"",
                    // A number and its unit.
                    "\\d (%|([mu]?s|min|h|m|deg|Hz|gauss|Pa|baud)\\b)")
            .map(Pattern::compile)
            .toList();

    private final int columns;
    private final List<Pattern> neverBroken;

    /** The command's {@code arguments} are the paths and commands that a line is likeliest to quote. */
    LineWrapper(int columns, List<String> arguments) {
        this.columns = columns;
        Stream<Pattern> given = arguments.stream()
                .map(argument -> argument.replaceFirst("^--[\\w-]+=", "").replaceFirst("/+$", ""))
                .filter(argument -> argument.contains(" "))
                .map(argument -> Pattern.compile(argument, Pattern.LITERAL));
        neverBroken = Stream.concat(NEVER_BROKEN.stream(), given).toList();
    }

    List<String> wrap(String line) {
        if (width(line) <= columns || TO_COPY.matcher(line).lookingAt()) {
            return List.of(line);
        }
        BitSet glued = new BitSet();
        neverBroken.forEach(
                pattern -> pattern.matcher(line).results().forEach(found -> glued.set(found.start(), found.end())));
        int hang = hang(line);
        List<String> rows = new ArrayList<>();
        String row = "";
        int rowEnd = 0;
        for (Matcher word = WORD.matcher(line); word.find(); ) {
            int start = word.start();
            int end = word.end();
            while (glued.get(end) && word.find()) {
                end = word.end();
            }
            String piece = line.substring(start, end);
            String longer = row + line.substring(rowEnd, end);
            // Next to a label, a piece that no row could hold is as well off as on a row of its own.
            if (row.isEmpty() || width(longer) <= columns || (width(piece) > columns && width(row) <= 2 * hang)) {
                row = longer;
            } else {
                rows.add(row);
                int room = columns - width(piece);
                row = " ".repeat(room < 0 ? hang : Math.min(hang, room)) + piece;
            }
            rowEnd = end;
        }
        rows.add(row);
        return rows;
    }

    /** Under the last of the line's columns that leaves half of the width, or else under its own indent. */
    private int hang(String line) {
        int indent = line.length() - line.stripLeading().length();
        return COLUMN_GAP
                .matcher(line)
                .results()
                .mapToInt(gap -> width(line.substring(0, gap.end())))
                .filter(column -> column <= columns / 2)
                .max()
                .orElse(Math.min(indent == 0 ? USUAL_HANG : indent, columns / 2));
    }

    private static int width(String text) {
        return text.codePoints().map(LineWrapper::cellsOf).sum();
    }

    /** An accent takes no cell of its own; East Asian characters and emoji take two. */
    private static int cellsOf(int c) {
        if (Character.getType(c) == Character.NON_SPACING_MARK || Character.getType(c) == Character.FORMAT) {
            return 0;
        }
        boolean wide = (c >= 0x2e80 && c <= 0xd7a3) || (c >= 0xff01 && c <= 0xff60) || c >= 0x1f300;
        return wide ? 2 : 1;
    }
}
