package dev.hilrig.signal;

import dev.hilrig.nav.model.Aid;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The signals of one kind of measurement. All are silent until the first such measurement. */
public record AidSignalSet(Aid aid, Signal innovation, Signal testRatio, Signal nis, Signal fused, Signal rejected) {
    private static final List<AidSignalSet> BY_AID =
            Stream.of(Aid.values()).map(AidSignalSet::define).toList();

    public static AidSignalSet of(Aid aid) {
        return BY_AID.get(aid.ordinal());
    }

    /** Such as "GPS position". */
    public static String nameOf(Aid aid) {
        return aid.name().toLowerCase(Locale.ROOT).replace('_', ' ').replace("gps", "GPS");
    }

    static List<Signal> all() {
        return BY_AID.stream()
                .flatMap(set -> Stream.of(set.innovation, set.testRatio, set.nis, set.fused, set.rejected))
                .toList();
    }

    private static AidSignalSet define(Aid aid) {
        // A fix is fused or refused by its position, so that is the one that "gps" stands for.
        String key = aid == Aid.GPS_POSITION ? "gps" : aid.name().toLowerCase(Locale.ROOT);
        String name = nameOf(aid);
        return new AidSignalSet(
                aid,
                event(key + "_innovation", unitOf(aid), "Size of the " + name + " innovation"),
                event(
                        key + "_test_ratio",
                        DisplayUnit.NONE,
                        "The " + name + " innovation over its gate; refused above 1"),
                event(key + "_nis", DisplayUnit.NONE, "NIS of the " + name + " per degree of freedom"),
                count(key + "_fused", "Measurements of " + name + " fused so far"),
                count(key + "_rejected", "Measurements of " + name + " refused by the gate so far"));
    }

    private static DisplayUnit unitOf(Aid aid) {
        return switch (aid) {
            case GPS_POSITION, GPS_HEIGHT, BAROMETER, PSEUDORANGE, VISION_POSITION -> DisplayUnit.METRE;
            case GPS_VELOCITY, REST, RANGE_RATE, VISION_VELOCITY -> DisplayUnit.METRE_PER_SECOND;
            case MAGNETOMETER -> DisplayUnit.GAUSS;
            case GRAVITY -> DisplayUnit.METRE_PER_SECOND2;
            case GPS_HEADING, TRACKER, VISION_HEADING -> DisplayUnit.DEGREE;
            default -> DisplayUnit.NONE;
        };
    }

    private static Signal event(String key, DisplayUnit unit, String description) {
        return Signal.number(key, unit, Signal.Cadence.EVENT, Signal.Needs.NOTHING, description);
    }

    private static Signal count(String key, String description) {
        return Signal.number(key, DisplayUnit.NONE, Signal.Cadence.COUNT, Signal.Needs.NOTHING, description);
    }
}
