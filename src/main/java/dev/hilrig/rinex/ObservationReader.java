package dev.hilrig.rinex;

import dev.hilrig.config.Words;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads an observation file as a stream of epochs. */
final class ObservationReader implements AutoCloseable {
    /**
     * The satellites of one moment.
     *
     * @param timeNs by the receiver's clock
     * @param where the file and the line
     */
    record ObservedEpoch(long timeNs, List<Observables> observations, String where) {}

    static final String OTHER_SIGNALS = "other signals of GPS and Galileo";

    // In order of preference. GPS L5 is missing because the legacy message does not give its group delay.
    private static final List<String> GPS_FIRST = List.of("C1C", "C1W", "C1P", "C1X", "C1L", "C1S");
    private static final List<String> GPS_SECOND = List.of("C2W", "C2P", "C2X", "C2L", "C2S");
    private static final List<String> GALILEO_FIRST = List.of("C1C", "C1X", "C1B");
    private static final List<String> GALILEO_SECOND = List.of("C5Q", "C5X", "C5I", "C7Q", "C7X", "C7I");
    private static final Set<String> TIME_SYSTEMS = Set.of("", "GPS", "GAL", "QZS");

    private static final int FIRST_VALUE_AT = 3;
    private static final int VALUE_WIDTH = 14;
    /** A value is followed by a digit each for loss of lock and for strength. */
    private static final int VALUE_PITCH = 16;

    private static final int TYPES_IN_A_LINE = 13;
    private static final int POWER_FAILURE_FLAG = 1;
    private static final int CYCLE_SLIP_FLAG = 6;

    private final RinexLines lines;
    private final Map<Character, List<String>> types = new HashMap<>();
    private final Map<String, Long> skipped = new TreeMap<>();
    private List<String> openTypes = new ArrayList<>();
    private long promisedEndNs;

    /** Reads the rest of the header. */
    ObservationReader(RinexLines lines) {
        this.lines = lines;
        while (lines.nextInHeader()) {
            readHeaderLine();
        }
    }

    /** How many pseudoranges have been passed over so far, by their system's name or as {@link #OTHER_SIGNALS}. */
    Map<String, Long> skipped() {
        return skipped;
    }

    /** The header's TIME OF LAST OBS; 0 if it has none. */
    long promisedEndNs() {
        return promisedEndNs;
    }

    /** Null at the end of the file. */
    @Nullable
    ObservedEpoch next() {
        while (lines.next()) {
            int firstLine = lines.lineNumber();
            if (lines.first() != '>') {
                throw lines.error("an epoch should start here, with \">\"; the one before gives too low a count");
            }
            double flag = lines.required(31, 1, "the epoch's flag");
            int count = (int) lines.required(32, 3, "the number of satellites");
            if (flag <= POWER_FAILURE_FLAG) {
                return readEpoch(count, firstLine);
            }
            // An event, whose lines may change the header.
            for (int i = 0; i < count; i++) {
                nextInEpoch(firstLine);
                if (flag != CYCLE_SLIP_FLAG) {
                    readHeaderLine();
                }
            }
        }
        return null;
    }

    private void readHeaderLine() {
        switch (lines.label()) {
            case "SYS / # / OBS TYPES" -> {
                if (lines.first() != ' ') {
                    openTypes = new ArrayList<>();
                    types.put(lines.first(), openTypes);
                }
                for (int i = 0; i < TYPES_IN_A_LINE && !lines.text(7 + 4 * i, 3).isEmpty(); i++) {
                    openTypes.add(lines.text(7 + 4 * i, 3));
                }
            }
            case "SYS / SCALE FACTOR" -> {
                if (SatelliteId.isUsed(lines.first()) && lines.number(2, 4) > 1) {
                    throw lines.error("observations with a scale factor are not read; write them again without one");
                }
            }
            case "TIME OF FIRST OBS" -> {
                if (!TIME_SYSTEMS.contains(lines.text(48, 3))) {
                    throw lines.error(
                            "the epochs are in " + Words.quote(lines.text(48, 3)) + " time; write them in GPS time");
                }
            }
            case "TIME OF LAST OBS" -> promisedEndNs = lines.number(0, 6) >= 1980 ? lines.timeNs(0, 43) : 0;
            default -> {}
        }
    }

    private ObservedEpoch readEpoch(int count, int firstLine) {
        ObservedEpoch epoch = new ObservedEpoch(lines.timeNs(1, 29), new ArrayList<>(), lines.where());
        for (int i = 0; i < count; i++) {
            nextInEpoch(firstLine);
            List<String> codes = types.get(lines.first());
            int intoValue = (lines.length() - FIRST_VALUE_AT) % VALUE_PITCH;
            if (lines.first() == '>') {
                throw lines.error("the epoch at line " + firstLine + " is cut short: it has " + i + " of its " + count
                        + " satellites");
            } else if (lines.isUnfinished() && intoValue != 0 && intoValue < VALUE_WIDTH) {
                throw lines.cutShort("epoch", firstLine);
            } else if (codes == null) {
                throw lines.error("the header has no SYS / # / OBS TYPES for " + Words.quote(lines.text(0, 3)));
            }
            readSatellite(codes, epoch.observations());
        }
        return epoch;
    }

    private void nextInEpoch(int firstLine) {
        if (!lines.next()) {
            throw lines.cutShort("epoch", firstLine);
        }
    }

    private void readSatellite(List<String> codes, List<Observables> observations) {
        long unused = codes.stream()
                .filter(code -> code.startsWith("C") && value(codes, code) > 0)
                .count();
        SatelliteId satellite = SatelliteId.startOf(lines);
        String first = satellite == null ? "" : measured(codes, satellite.isGps() ? GPS_FIRST : GALILEO_FIRST);
        if (satellite != null && !first.isEmpty()) {
            String second = measured(codes, satellite.isGps() ? GPS_SECOND : GALILEO_SECOND);
            observations.add(new Observables(
                    satellite,
                    value(codes, first),
                    value(codes, "D" + first.substring(1)),
                    value(codes, "S" + first.substring(1)),
                    second,
                    value(codes, second)));
            unused -= second.isEmpty() ? 1 : 2;
        }
        if (unused > 0) {
            skipped.merge(satellite == null ? SatelliteId.systemName(lines.first()) : OTHER_SIGNALS, unused, Long::sum);
        }
    }

    /** The first of the wanted codes that this line has a pseudorange for; empty if none. */
    private String measured(List<String> codes, List<String> wanted) {
        return wanted.stream()
                .filter(code -> value(codes, code) > 0)
                .findFirst()
                .orElse("");
    }

    /** RINEX writes what is missing as blanks or as zero. */
    private double value(List<String> codes, String code) {
        int index = codes.indexOf(code);
        double value = index < 0 ? 0 : lines.number(FIRST_VALUE_AT + VALUE_PITCH * index, VALUE_WIDTH);
        return value == 0 ? Double.NaN : value;
    }

    @Override
    public void close() {
        lines.close();
    }
}
