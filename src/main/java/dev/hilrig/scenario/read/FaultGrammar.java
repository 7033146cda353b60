package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.scenario.model.FaultSpec.Kind;
import dev.hilrig.scenario.model.FaultSpec.Place;
import dev.hilrig.scenario.model.FaultSpec.Target;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which faults each target can have, and which keys each fault takes. */
final class FaultGrammar {
    private static final List<String> ALL_KEYS = Stream.concat(
                    words(Stream.of(Place.values())).stream(),
                    Stream.of(Target.values())
                            .flatMap(target -> kindsOf(target).flatMap(kind -> keysOf(target, kind).stream())))
            .distinct()
            .toList();

    private FaultGrammar() {}

    static List<String> allKeys() {
        return ALL_KEYS;
    }

    static Stream<Target> targetsAt(Place place) {
        return Stream.of(Target.values()).filter(target -> target.place() == place);
    }

    static Stream<Kind> kindsOf(Target target) {
        Set<Kind> kinds = switch (target) {
            case IMU -> EnumSet.of(Kind.DROPOUT, Kind.FREEZE, Kind.DELAY);
            case GYRO, ACCELEROMETER, BAROMETER, TRACKER, RAW_GNSS -> EnumSet.range(Kind.DROPOUT, Kind.DELAY);
            case MAGNETOMETER -> with(EnumSet.range(Kind.DROPOUT, Kind.DELAY), Kind.DISTURBANCE);
            case GPS -> EnumSet.range(Kind.DROPOUT, Kind.NO_FIX);
            case INBOUND, OUTBOUND, BOTH -> with(EnumSet.range(Kind.LOSS, Kind.CUT), Kind.DELAY);
            case AUTOPILOT -> EnumSet.of(Kind.CLOCK_JUMP, Kind.REBOOT);
            case ODOMETRY -> EnumSet.of(Kind.DROPOUT, Kind.BIAS, Kind.RAMP, Kind.NOISE, Kind.SPIKE);
        };
        return kinds.stream();
    }

    /** All but the key that names the target. */
    static List<String> keysOf(Target target, Kind kind) {
        List<String> keys = new ArrayList<>();
        if (hasSize(kind)) {
            keys.add("size");
            keys.addAll(axesOf(target));
        }
        keys.addAll(
                switch (kind) {
                    case RAMP, DISTURBANCE -> List.of("over");
                    case SPIKE -> List.of("every");
                    case CLIPPING, BANDWIDTH -> List.of("limit");
                    case DELAY, JITTER, CLOCK_JUMP -> List.of("by");
                    case POOR_FIX -> List.of("satellites");
                    case LOSS, DUPLICATION, CORRUPTION -> List.of("rate");
                    case BURSTS -> List.of("rate", "length");
                    case REORDERING -> List.of("rate", "by");
                    default -> List.of();
                });
        if (kind != Kind.CLOCK_JUMP) {
            keys.add("for");
        }
        keys.addAll(List.of("at", "after", "during", "name", "fault"));
        return keys;
    }

    static boolean hasSize(Kind kind) {
        return switch (kind) {
            case BIAS, RAMP, NOISE, SPIKE, GLITCH, SPOOF, POOR_FIX, DISTURBANCE -> true;
            default -> false;
        };
    }

    static List<String> axesOf(Target target) {
        return switch (target) {
            case GPS, ODOMETRY -> List.of("north", "east", "down");
            case BAROMETER, RAW_GNSS -> List.of();
            default -> List.of("x", "y", "z");
        };
    }

    static String word(Enum<?> constant) {
        return Words.normalize(constant.name());
    }

    static List<String> words(Stream<? extends Enum<?>> constants) {
        return constants.map(FaultGrammar::word).toList();
    }

    private static Set<Kind> with(Set<Kind> kinds, Kind more) {
        kinds.add(more);
        return kinds;
    }
}
