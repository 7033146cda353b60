package dev.hilrig.config;

import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads the plain tables that ground stations save, also after a spreadsheet or an editor has saved them again. */
public final class TextTable {
    private static final Pattern NUMBER = Pattern.compile("[-+]?(\\d+[.,]?\\d*|[.,]\\d+)([eE][-+]?\\d{1,3})?");
    private static final Pattern BLANKS_OR_SEMICOLONS = Pattern.compile("[\\h;=\"]+");
    private static final Pattern ANY_SEPARATOR = Pattern.compile("[\\h;=\",]+");
    /** A comma that stands beside anything but digits parts two cells. */
    private static final Pattern PARTING_COMMA = Pattern.compile("(?<!\\d),|,(?![\\d])");

    private static final int LONGEST_ROW = 1000;

    private TextTable() {}

    /** Gives {@code reader} the cells of each line, without comments, and adds file and line to its errors. */
    public static void forEachRow(String file, String text, Consumer<List<String>> reader) {
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String row = lines.get(i).replaceFirst("(#|//).*", "").strip();
            try {
                if (row.length() > LONGEST_ROW) {
                    throw new InputException("this line is longer than the limit of " + LONGEST_ROW + " characters");
                }
                List<String> cells = cellsOf(row);
                if (!cells.isEmpty()) {
                    reader.accept(cells);
                }
            } catch (InputException e) {
                throw new InputException(file + ":" + (i + 1) + ": " + e.getMessage(), e);
            }
        }
    }

    /** Takes a decimal comma, as a table has no other use for one inside a cell. */
    public static double number(String cell) {
        if (cell.equalsIgnoreCase("nan")) {
            return Double.NaN;
        }
        if (cell.matches("0[xX]\\p{XDigit}{1,8}")) {
            return (double) Long.decode(cell);
        }
        String text = cell.replace('\u2212', '-');
        double value = NUMBER.matcher(text).matches() ? Double.parseDouble(text.replace(',', '.')) : Double.NaN;
        if (!Float.isFinite((float) value)) {
            throw new InputException(Words.quote(cell) + " is not a number that an autopilot can hold");
        }
        return value;
    }

    private static List<String> cellsOf(String line) {
        List<String> cells = split(BLANKS_OR_SEMICOLONS, line);
        return cells.size() < 2 || PARTING_COMMA.matcher(line).find() ? split(ANY_SEPARATOR, line) : cells;
    }

    private static List<String> split(Pattern separator, String line) {
        return separator.splitAsStream(line).filter(cell -> !cell.isEmpty()).toList();
    }
}
