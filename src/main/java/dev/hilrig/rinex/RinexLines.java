package dev.hilrig.rinex;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.log.LogBytes;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.LocalDateTime;

/** One RINEX file, a line at a time, and the fixed columns of that line. Columns count from 0. */
final class RinexLines implements AutoCloseable {
    /** Enough for the 999 types of observation that a header can name. */
    private static final int LONGEST_LINE = 16_384;

    private static final int LABEL_AT = 60;
    private static final String BYTE_ORDER_MARK = "\u00EF\u00BB\u00BF";

    private final Path file;
    private final LogBytes bytes;
    private final byte[] buffer = new byte[1 << 14];
    private final StringBuilder gathered = new StringBuilder();
    private int at;
    private int filled;
    private String line = "";
    private int number;
    private boolean ended;
    private boolean observations;
    private int majorVersion;

    private RinexLines(Path file) throws IOException {
        this.file = file;
        bytes = new LogBytes(file.toString(), Files.newInputStream(file));
    }

    /** Reads the first line, and refuses any file but observations or orbits in RINEX 3 or 4. */
    static RinexLines open(Path file) {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new InputException(file + ": is a folder, a pipe or a device, not a RINEX file");
        }
        try {
            RinexLines lines = new RinexLines(file);
            try {
                lines.readVersion();
                return lines;
            } catch (InputException e) {
                lines.close();
                throw e;
            }
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    private void readVersion() {
        if (!next()) {
            throw new InputException(file + ": the file is empty");
        }
        line = line.startsWith(BYTE_ORDER_MARK) ? line.substring(BYTE_ORDER_MARK.length()) : line;
        if (label().startsWith("CRINEX")) {
            throw error("this is Hatanaka's compact RINEX; expand it with crx2rnx");
        } else if (line.startsWith("\u001F\u009D") || line.startsWith("PK")) {
            throw error("this is a .Z or .zip archive; unpack it first");
        } else if (!label().equals("RINEX VERSION / TYPE")) {
            throw notRinex();
        }
        majorVersion = (int) required(0, 9, "a version");
        if (majorVersion != 3 && majorVersion != 4) {
            throw error("this is RINEX " + text(0, 9) + ", and only versions 3 and 4 are read;"
                    + " convert it with RTKLIB's convbin -r rinex -v 3.04");
        }
        observations = text(20, 1).equals("O");
        if (!observations && !text(20, 1).equals("N")) {
            throw error("this RINEX file holds " + Words.quote(text(20, 20)) + ", not observations or orbits");
        }
    }

    private InputException notRinex() {
        return error("this is not RINEX, which starts with RINEX VERSION / TYPE;"
                + " RTKLIB's convbin makes it from a receiver's raw log");
    }

    boolean holdsObservations() {
        return observations;
    }

    int majorVersion() {
        return majorVersion;
    }

    /** Moves to the next line that is not blank, and returns false at the end of the file. */
    boolean next() {
        do {
            gathered.setLength(0);
            int character = read();
            if (character < 0) {
                return false;
            }
            number++;
            for (; character >= 0 && character != '\n'; character = read()) {
                if (gathered.append((char) character).length() > LONGEST_LINE) {
                    throw number == 1 ? notRinex() : error("the line is longer than " + LONGEST_LINE + " characters");
                }
            }
            ended = character == '\n';
            line = gathered.toString().stripTrailing();
        } while (line.isEmpty());
        return true;
    }

    /** Moves to the header's next line, and returns false at END OF HEADER. */
    boolean nextInHeader() {
        if (!next()) {
            throw error("the file is cut short before END OF HEADER");
        }
        return !label().equals("END OF HEADER");
    }

    private int read() {
        try {
            while (at == filled) {
                at = 0;
                filled = bytes.read(buffer, 0, buffer.length);
            }
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
        if (filled < 0 && bytes.isCutShort()) {
            throw error("the gzip data is cut short here");
        }
        return filled < 0 ? -1 : buffer[at++] & 0xFF;
    }

    /** Whether the file stops in this line, with no line break. */
    boolean isUnfinished() {
        return !ended;
    }

    int lineNumber() {
        return number;
    }

    /** Without trailing blanks. */
    int length() {
        return line.length();
    }

    char first() {
        return line.charAt(0);
    }

    String label() {
        return text(LABEL_AT, 20);
    }

    String text(int column, int width) {
        return line.substring(Math.min(column, length()), Math.min(column + width, length()))
                .strip();
    }

    /** NaN for a blank field. Fortran's D may stand for E. */
    double number(int column, int width) {
        String text = text(column, width);
        try {
            double value = text.isEmpty()
                    ? Double.NaN
                    : Double.parseDouble(text.replace('D', 'E').replace('d', 'E'));
            return Double.isFinite(value) ? value : Double.NaN;
        } catch (NumberFormatException e) {
            throw expected("a number", column, width);
        }
    }

    double required(int column, int width, String what) {
        double value = number(column, width);
        if (Double.isNaN(value)) {
            throw expected(what, column, width);
        }
        return value;
    }

    /** The year, month, day, hour, minute and second that stand in these columns, as GPS time. */
    long timeNs(int column, int width) {
        String[] parts = text(column, width).split(" +", -1);
        try {
            if (parts.length == 6) {
                LocalDateTime minute = LocalDateTime.of(
                        Integer.parseInt(parts[0]),
                        Integer.parseInt(parts[1]),
                        Integer.parseInt(parts[2]),
                        Integer.parseInt(parts[3]),
                        Integer.parseInt(parts[4]));
                double seconds = Double.parseDouble(parts[5]);
                if (minute.getYear() >= 1980 && minute.getYear() < 2200 && seconds >= 0 && seconds < 61) {
                    return GpsTime.of(minute) + Math.round(seconds * GpsTime.SECOND_NS);
                }
            }
        } catch (NumberFormatException | DateTimeException e) {
            throw expected("a date and time", column, width);
        }
        throw expected("a date and time", column, width);
    }

    private InputException expected(String what, int column, int width) {
        return error((ended ? "" : "the file is cut short: ") + "columns " + (column + 1) + " to " + (column + width)
                + " should hold " + what + ", not " + Words.quote(text(column, width)));
    }

    /** For a file that ends within the epoch or the record that starts at {@code firstLine}. */
    InputException cutShort(String unit, int firstLine) {
        return error("the file is cut short within the " + unit + " that starts at line " + firstLine
                + "; fetch it again, or delete that " + unit);
    }

    InputException error(String cause) {
        return new InputException(where() + ": " + cause);
    }

    String where() {
        return file + ":" + Math.max(1, number);
    }

    @Override
    public void close() {
        try {
            bytes.close();
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }
}
