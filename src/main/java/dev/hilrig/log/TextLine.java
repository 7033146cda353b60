package dev.hilrig.log;

import java.util.stream.IntStream;

/** Walks the comma-separated cells of the line at the start of a window, without making strings of them. */
final class TextLine {
    private static final double[] POWERS_OF_TEN = IntStream.rangeClosed(0, 400)
            .mapToDouble(power -> Double.parseDouble("1e" + power))
            .toArray();

    private final ByteWindow window;
    private int length;
    private int next;
    private int from;
    private int to;

    TextLine(ByteWindow window) {
        this.window = window;
    }

    void begin(int lineLength) {
        length = lineLength;
        next = 0;
    }

    /** Moves to the next cell, if there is one. */
    boolean nextCell() {
        int end = next;
        while (end < length && window.u8(end) != ',') {
            end++;
        }
        return takeUpTo(end);
    }

    /** Takes all that is left as one cell, if anything is. */
    boolean rest() {
        return takeUpTo(length);
    }

    boolean hasMore() {
        return next <= length;
    }

    /** A spreadsheet fills short rows with empty cells. */
    boolean restIsEmpty() {
        while (nextCell()) {
            if (cellLength() > 0) {
                return false;
            }
        }
        return true;
    }

    private boolean takeUpTo(int end) {
        if (!hasMore()) {
            return false;
        }
        from = next;
        to = end;
        next = end + 1;
        while (from < to && window.u8(from) <= ' ') {
            from++;
        }
        while (from < to && window.u8(to - 1) <= ' ') {
            to--;
        }
        return true;
    }

    int cellLength() {
        return to - from;
    }

    String text() {
        return window.text(from, cellLength());
    }

    /** The cell's last four bytes. */
    int key() {
        int key = 0;
        for (int at = from; at < to; at++) {
            key = key << Byte.SIZE | window.u8(at);
        }
        return key;
    }

    /** Writes as much of the cell as fits. */
    void copyTo(byte[] target, int offset, int room) {
        System.arraycopy(window.bytes(), window.start() + from, target, offset, Math.min(room, cellLength()));
    }

    /** The cell as a decimal number, with or without an exponent; NaN if it is anything else. */
    double number() {
        int mark = from;
        while (mark < to && window.u8(mark) != 'e' && window.u8(mark) != 'E') {
            mark++;
        }
        int point = from;
        while (point < mark && window.u8(point) != '.') {
            point++;
        }
        double power = (mark < to ? digits(mark + 1, to, -1) : 0) - Math.max(0, mark - point - 1);
        if (!(Math.abs(power) < POWERS_OF_TEN.length)) {
            return Double.NaN;
        }
        double digits = digits(from, mark, point);
        return power < 0 ? digits / POWERS_OF_TEN[(int) -power] : digits * POWERS_OF_TEN[(int) power];
    }

    /** The signed whole number that the digits spell without their decimal point. */
    private double digits(int start, int end, int point) {
        boolean signed = start < end && (window.u8(start) == '-' || window.u8(start) == '+');
        double value = Double.NaN;
        for (int at = signed ? start + 1 : start; at < end; at++) {
            int digit = window.u8(at) - '0';
            if (digit >= 0 && digit <= 9) {
                value = Double.isNaN(value) ? digit : 10 * value + digit;
            } else if (at != point) {
                return Double.NaN;
            }
        }
        return signed && window.u8(start) == '-' ? -value : value;
    }
}
