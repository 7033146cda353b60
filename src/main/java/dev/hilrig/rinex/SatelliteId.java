package dev.hilrig.rinex;

import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A satellite of GPS or Galileo. */
record SatelliteId(Constellation constellation, int number) {
    private static final Map<Character, String> SYSTEMS =
            Map.of('G', "GPS", 'E', "Galileo", 'R', "GLONASS", 'C', "BeiDou", 'J', "QZSS", 'I', "NavIC", 'S', "SBAS");

    /** The satellite that starts the line, or null if it is of another system. */
    static @Nullable SatelliteId startOf(RinexLines line) {
        return isUsed(line.first())
                ? new SatelliteId(line.first() == 'G' ? Constellation.GPS : Constellation.GALILEO, (int)
                        line.required(1, 2, "a satellite's number"))
                : null;
    }

    static boolean isUsed(char system) {
        return system == 'G' || system == 'E';
    }

    static String systemName(char system) {
        return SYSTEMS.getOrDefault(system, "other systems");
    }

    boolean isGps() {
        return constellation == Constellation.GPS;
    }

    @Override
    public String toString() {
        return (isGps() ? "G" : "E") + (number < 10 ? "0" : "") + number;
    }
}
