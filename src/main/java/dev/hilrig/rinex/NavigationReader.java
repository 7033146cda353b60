package dev.hilrig.rinex;

import dev.hilrig.config.Words;
import java.util.Arrays;
import java.util.Set;

/** Reads a navigation file's GPS LNAV and Galileo I/NAV and F/NAV orbits, and GPS's model of the ionosphere. */
final class NavigationReader {
    private static final Set<String> USED_ORBITS = Set.of("G LNAV", "E INAV", "E FNAV");
    private static final int KEPLER_LINES = 8;
    /** The least that GLONASS's and SBAS's state vectors take. */
    private static final int VECTOR_LINES = 4;

    private static final int IONOSPHERE_LINES = 3;
    private static final int FIRST_NUMBER_AT = 4;
    private static final int NUMBER_WIDTH = 19;
    private static final int NUMBERS_IN_A_LINE = 4;

    private final RinexLines lines;
    private final Broadcasts result;
    private boolean more;
    private int firstLine;
    private long earliestNs = Long.MAX_VALUE;

    private NavigationReader(RinexLines lines, Broadcasts result) {
        this.lines = lines;
        this.result = result;
    }

    static void read(RinexLines lines, Broadcasts result) {
        new NavigationReader(lines, result).readFile();
    }

    private void readFile() {
        double[] ionosphere = new double[Klobuchar.COEFFICIENTS];
        while (lines.nextInHeader()) {
            int from = lines.text(0, 4).equals("GPSA") ? 0 : lines.text(0, 4).equals("GPSB") ? 4 : -1;
            for (int i = 0; from >= 0 && i < 4 && lines.label().equals("IONOSPHERIC CORR"); i++) {
                ionosphere[from + i] = lines.required(5 + 12 * i, 12, "a coefficient");
            }
        }
        more = lines.next();
        while (more) {
            firstLine = lines.lineNumber();
            if (lines.majorVersion() == 3) {
                readOrbit();
            } else {
                readLabelledRecord();
            }
        }
        addIonosphere(earliestNs, ionosphere);
    }

    /** RINEX 4 puts a line such as "> EPH G01 LNAV" before each record. */
    private void readLabelledRecord() {
        if (lines.first() != '>') {
            throw lines.error("a record should start here, with \">\"");
        }
        String type = lines.text(2, 3);
        String message = lines.text(6, 1) + " " + lines.text(10, 4);
        advance();
        requireMore();
        if (type.equals("EPH") && USED_ORBITS.contains(message)) {
            readOrbit();
        } else if (type.equals("ION") && message.equals("G LNAV")) {
            long timeNs = lines.timeNs(FIRST_NUMBER_AT, NUMBER_WIDTH);
            addIonosphere(timeNs, readNumbers(IONOSPHERE_LINES, Klobuchar.COEFFICIENTS));
        } else if (type.equals("EPH")) {
            readNumbers(linesOfOrbit(), 0);
        }
        while (more && lines.first() != '>') {
            advance();
        }
    }

    private void readOrbit() {
        if (!Character.isLetter(lines.first())) {
            throw lines.error("an orbit should start here, with its satellite, not " + Words.quote(lines.text(0, 23)));
        }
        SatelliteId satellite = SatelliteId.startOf(lines);
        if (satellite == null) {
            readNumbers(linesOfOrbit(), 0);
        } else {
            long timeNs = lines.timeNs(FIRST_NUMBER_AT, NUMBER_WIDTH);
            earliestNs = Math.min(earliestNs, timeNs);
            result.add(new Ephemeris(satellite, timeNs, readNumbers(KEPLER_LINES, Ephemeris.NUMBERS)));
        }
    }

    private int linesOfOrbit() {
        return lines.first() == 'R' || lines.first() == 'S' ? VECTOR_LINES : KEPLER_LINES;
    }

    /** Passes over a record of at least that many lines, and returns the first numbers after its time. A blank is zero. */
    private double[] readNumbers(int leastLines, int count) {
        double[] numbers = new double[count];
        int row = 0;
        do {
            for (int column = row == 0 ? 1 : 0; column < NUMBERS_IN_A_LINE; column++) {
                int index = row * NUMBERS_IN_A_LINE + column - 1;
                if (index < count) {
                    double value = lines.number(FIRST_NUMBER_AT + column * NUMBER_WIDTH, NUMBER_WIDTH);
                    numbers[index] = Double.isNaN(value) ? 0 : value;
                }
            }
            advance();
            row++;
        } while (more && lines.first() == ' ');
        if (row < leastLines) {
            requireMore();
            throw lines.error("the record at line " + firstLine + " is cut short: it has " + row + " of its "
                    + leastLines + " lines");
        }
        return numbers;
    }

    private void advance() {
        if (lines.isUnfinished() && (lines.length() - FIRST_NUMBER_AT) % NUMBER_WIDTH != 0) {
            throw lines.cutShort("record", firstLine);
        }
        more = lines.next();
    }

    private void requireMore() {
        if (!more) {
            throw lines.cutShort("record", firstLine);
        }
    }

    /** A receiver that has not yet heard the model writes zeros. */
    private void addIonosphere(long fromNs, double[] coefficients) {
        if (Arrays.stream(coefficients).anyMatch(value -> value != 0)) {
            result.add(fromNs, new Klobuchar(coefficients));
        }
    }
}
