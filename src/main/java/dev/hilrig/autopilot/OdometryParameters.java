package dev.hilrig.autopilot;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The parameters that make each autopilot fuse ODOMETRY. */
public final class OdometryParameters {
    public static final String EV_CTRL = "EKF2_EV_CTRL";
    public static final String VISO_TYPE = "VISO_TYPE";

    /** The value of an EK3_SRC parameter that stands for ODOMETRY. */
    public static final int EXTERNAL_NAV = 6;

    private static final List<String> ALL_SOURCES = IntStream.rangeClosed(1, 3)
            .boxed()
            .flatMap(set -> sources(set).stream())
            .toList();

    private OdometryParameters() {}

    /** ArduPilot's parameters of one of its three sets of sources, counted from 1. */
    public static List<String> sources(int set) {
        return Stream.of("POSXY", "VELXY", "POSZ", "VELZ", "YAW")
                .map(part -> "EK3_SRC" + set + "_" + part)
                .toList();
    }

    /** Those that {@link #mayFuse} asks for. */
    public static List<String> names(Autopilot autopilot) {
        return switch (autopilot) {
            case PX4 -> List.of(EV_CTRL);
            case ARDUPILOT ->
                Stream.concat(Stream.of(VISO_TYPE), ALL_SOURCES.stream()).toList();
            default -> List.of();
        };
    }

    /** False only if the values rule it out. {@code values} gives NaN for one that is not known. */
    public static boolean mayFuse(Autopilot autopilot, ToDoubleFunction<String> values) {
        return switch (autopilot) {
            case PX4 -> values.applyAsDouble(EV_CTRL) != 0;
            case ARDUPILOT ->
                values.applyAsDouble(VISO_TYPE) != 0
                        && ALL_SOURCES.stream()
                                .mapToDouble(values)
                                .anyMatch(source -> source == EXTERNAL_NAV || Double.isNaN(source));
            default -> true;
        };
    }
}
