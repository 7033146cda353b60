package dev.hilrig.autopilot.parameter;

import java.util.List;
import java.util.stream.Stream;

/**
 * What one firmware calls a parameter. Its value there is {@code scale * value + offset}, where the value is in the terms of the
 * name that was asked for.
 */
public record ParameterName(String text, double scale, double offset) {
    /** Each row is one parameter, oldest name first. */
    private static final List<List<ParameterName>> RENAMED = List.of(
            same("SYSID_MYGCS", "MAV_GCS_SYSID"),
            same("SYSID_THISMAV", "MAV_SYSID"),
            List.of(plain("LAND_SPEED"), new ParameterName("LAND_SPD_MS", 0.01, 0)),
            List.of(plain("SIM_GPS_DISABLE"), new ParameterName("SIM_GPS1_ENABLE", -1, 1)),
            List.of(plain("SIM_GPS2_DISABLE"), new ParameterName("SIM_GPS2_ENABLE", -1, 1)),
            same("SIM_GPS_BYTELOSS", "SIM_GPS1_BYTELOS"),
            same("SIM_GPS_LAG_MS", "SIM_GPS1_LAG_MS"),
            same("SIM_GPS_GLITCH_X", "SIM_GPS1_GLTCH_X"),
            same("SIM_GPS_GLITCH_Y", "SIM_GPS1_GLTCH_Y"),
            same("SIM_GPS_GLITCH_Z", "SIM_GPS1_GLTCH_Z"),
            same("GPS_TYPE", "GPS1_TYPE"),
            same("GPS_TYPE2", "GPS2_TYPE"),
            same("EKF2_GPS_DELAY", "SENS_GPS0_DELAY", "SENS_GNSS0_DELAY"));

    /** This name, and then the others that the same parameter has had. */
    public static List<ParameterName> spellingsOf(String text) {
        List<ParameterName> row = rowOf(text);
        ParameterName asked =
                row.stream().filter(name -> name.text.equals(text)).findFirst().orElseThrow();
        Stream<ParameterName> others = row.stream()
                .filter(name -> !name.equals(asked))
                .map(name -> new ParameterName(name.text, name.scale / asked.scale, name.toOwn(asked.fromOwn(0))));
        return Stream.concat(Stream.of(plain(text)), others).toList();
    }

    static String oldest(String text) {
        return rowOf(text).get(0).text;
    }

    public double toOwn(double value) {
        return scale * value + offset;
    }

    public double fromOwn(double own) {
        return (own - offset) / scale;
    }

    private static List<ParameterName> rowOf(String text) {
        return RENAMED.stream()
                .filter(row -> row.stream().anyMatch(name -> name.text.equals(text)))
                .findFirst()
                .orElseGet(() -> same(text));
    }

    private static List<ParameterName> same(String... names) {
        return Stream.of(names).map(ParameterName::plain).toList();
    }

    private static ParameterName plain(String text) {
        return new ParameterName(text, 1, 0);
    }
}
