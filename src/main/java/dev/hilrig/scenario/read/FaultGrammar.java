package dev.hilrig.scenario.read;

import dev.hilrig.config.Words;
import dev.hilrig.scenario.model.FaultSpec.FaultKind;
import dev.hilrig.scenario.model.FaultSpec.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec.FaultTarget;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Which faults each target can have, and which keys each fault takes. */
final class FaultGrammar {
    private static final List<String> ALL_KEYS = Stream.concat(
                    words(Stream.of(FaultPlace.values())).stream(),
                    Stream.of(FaultTarget.values())
                            .flatMap(target -> kindsOf(target).flatMap(kind -> keysOf(target, kind).stream())))
            .distinct()
            .toList();

    private FaultGrammar() {}

    static List<String> allKeys() {
        return ALL_KEYS;
    }

    static Stream<FaultTarget> targetsAt(FaultPlace place) {
        return Stream.of(FaultTarget.values()).filter(target -> target.place() == place);
    }

    static Stream<FaultKind> kindsOf(FaultTarget target) {
        Set<FaultKind> kinds = switch (target) {
            case IMU -> EnumSet.of(FaultKind.DROPOUT, FaultKind.FREEZE, FaultKind.DELAY);
            case GYRO, ACCELEROMETER, BAROMETER, TRACKER, RAW_GNSS -> EnumSet.range(FaultKind.DROPOUT, FaultKind.DELAY);
            case MAGNETOMETER -> with(EnumSet.range(FaultKind.DROPOUT, FaultKind.DELAY), FaultKind.DISTURBANCE);
            case GPS -> EnumSet.range(FaultKind.DROPOUT, FaultKind.NO_FIX);
            case INBOUND, OUTBOUND, BOTH -> with(EnumSet.range(FaultKind.LOSS, FaultKind.CUT), FaultKind.DELAY);
            case AUTOPILOT -> EnumSet.of(FaultKind.CLOCK_JUMP, FaultKind.REBOOT);
            case ODOMETRY ->
                EnumSet.of(FaultKind.DROPOUT, FaultKind.BIAS, FaultKind.RAMP, FaultKind.NOISE, FaultKind.SPIKE);
        };
        return kinds.stream();
    }

    /** All but the key that names the target. */
    static List<String> keysOf(FaultTarget target, FaultKind kind) {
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
        if (kind != FaultKind.CLOCK_JUMP) {
            keys.add("for");
        }
        keys.addAll(List.of("at", "after", "during", "name", "fault"));
        return keys;
    }

    static boolean hasSize(FaultKind kind) {
        return switch (kind) {
            case BIAS, RAMP, NOISE, SPIKE, GLITCH, SPOOF, POOR_FIX, DISTURBANCE -> true;
            default -> false;
        };
    }

    static List<String> axesOf(FaultTarget target) {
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

    private static Set<FaultKind> with(Set<FaultKind> kinds, FaultKind more) {
        kinds.add(more);
        return kinds;
    }
}
