package dev.hilrig.replay;

import java.io.IOException;
import java.io.OutputStream;
import java.util.stream.LongStream;

/** One row of numbers with fixed decimals. Double.toString would allocate, and differs between Java versions. */
final class CsvRow {
    private static final int MOST_CELLS = 64;
    private static final int LONGEST_CELL = 24;
    private static final double LARGEST_DIGITS = 9e18;
    private static final long[] POWERS_OF_TEN =
            LongStream.iterate(1, power -> 10 * power).limit(19).toArray();

    /** "000" to "999". */
    private static final byte[] TRIPLES = triples();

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
        long rest = Math.abs(digits);
        int width = decimals + 1;
        while (width < POWERS_OF_TEN.length && rest >= POWERS_OF_TEN[width]) {
            width++;
        }
        int first = length;
        int end = first + width + (decimals > 0 ? 1 : 0);
        if (decimals > 0) {
            rest = putDigits(end - decimals, end, rest);
            bytes[end - decimals - 1] = '.';
        }
        putDigits(first, first + width - decimals, rest);
        bytes[end] = ',';
        length = end + 1;
    }

    /** Fills a range with a number's last digits, three at a time, and returns the digits before them. */
    private long putDigits(int from, int to, long number) {
        long rest = number;
        int at = to;
        for (; at - from >= 3; rest /= 1000) {
            int triple = 3 * (int) (rest % 1000);
            bytes[--at] = TRIPLES[triple + 2];
            bytes[--at] = TRIPLES[triple + 1];
            bytes[--at] = TRIPLES[triple];
        }
        for (; at > from; rest /= 10) {
            bytes[--at] = (byte) ('0' + rest % 10);
        }
        return rest;
    }

    private static byte[] triples() {
        byte[] triples = new byte[3000];
        for (int n = 0; n < 1000; n++) {
            triples[3 * n] = (byte) ('0' + n / 100);
            triples[3 * n + 1] = (byte) ('0' + n / 10 % 10);
            triples[3 * n + 2] = (byte) ('0' + n % 10);
        }
        return triples;
    }

    /** Writes the row, and starts the next. */
    void writeTo(OutputStream out) throws IOException {
        bytes[length - 1] = '\n';
        out.write(bytes, 0, length);
        length = 0;
    }
}
