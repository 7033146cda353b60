package dev.hilrig.replay;

import java.io.IOException;
import java.io.OutputStream;

/** One row of numbers with fixed decimals. Double.toString would allocate, and differs between Java versions. */
final class CsvRow {
    private static final int MOST_CELLS = 64;
    private static final int LONGEST_CELL = 24;
    private static final double LARGEST_DIGITS = 9e18;

    private final byte[] bytes = new byte[MOST_CELLS * LONGEST_CELL];
    private int length;

    void add(long value) {
        add(value, 0);
    }

    /** Adds a number, or an empty cell for one that is not finite or has more than 18 digits. */
    void add(double value, int decimals) {
        double digits = value;
        for (int i = 0; i < decimals; i++) {
            digits *= 10;
        }
        if (Math.abs(digits) < LARGEST_DIGITS) {
            add(Math.round(digits), decimals);
        } else {
            bytes[length++] = ',';
        }
    }

    private void add(long digits, int decimals) {
        if (digits < 0) {
            bytes[length++] = '-';
        }
        int first = length;
        long rest = Math.abs(digits);
        for (int place = 0; rest > 0 || place <= decimals; place++) {
            if (place == decimals && place > 0) {
                bytes[length++] = '.';
            }
            bytes[length++] = (byte) ('0' + rest % 10);
            rest /= 10;
        }
        reverse(first, length - 1);
        bytes[length++] = ',';
    }

    private void reverse(int first, int last) {
        for (int i = 0; first + i < last - i; i++) {
            byte kept = bytes[first + i];
            bytes[first + i] = bytes[last - i];
            bytes[last - i] = kept;
        }
    }

    /** Writes the row, and starts the next. */
    void writeTo(OutputStream out) throws IOException {
        bytes[length - 1] = '\n';
        out.write(bytes, 0, length);
        length = 0;
    }
}
