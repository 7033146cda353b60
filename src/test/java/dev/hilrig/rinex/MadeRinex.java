package dev.hilrig.rinex;

import static dev.hilrig.rinex.Ephemeris.LIGHT_M_S;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/** Invented RINEX files, and a receiver that observes their satellites from anywhere near the simulator's home. */
public final class MadeRinex {
    /** G26 is under the mask, G30 is unhealthy, E18 is eccentric, and E09 is in both of Galileo's messages. */
    public static final Path ORBITS = Path.of("src/test/resources/rinex/made.nav");

    /** Three epochs of this receiver, at rest. */
    public static final Path OBSERVATIONS = ORBITS.resolveSibling("made.obs");

    /** The simulator's date, in UTC. */
    static final LocalDateTime START = LocalDateTime.parse("2026-01-01T12:00:00");

    static final long START_UNIX_US = START.toEpochSecond(ZoneOffset.UTC) * 1_000_000;
    static final int LEAP_S = 18;
    static final double GEOID_M = 47;
    static final double IONOSPHERE_M = 6;

    private static final List<SatelliteId> SATELLITES = Stream.of(
                    "G02", "G05", "G11", "G17", "G23", "G26", "G30", "E04", "E09", "E18", "E27")
            .map(name -> new SatelliteId(
                    name.startsWith("G") ? Constellation.GPS : Constellation.GALILEO,
                    Integer.parseInt(name.substring(1))))
            .toList();
    private static final double DRIFT_M_S = 250;
    private static final double CLOCK_STEPS_AT_S = 30;

    private final Broadcasts broadcasts = new Broadcasts();
    private final Random random = new Random(1);
    private final StringBuilder text = new StringBuilder()
            .append(header("     3.04           OBSERVATION DATA    M: Mixed", "RINEX VERSION / TYPE"))
            .append(header("G    4 C1C D1C S1C C2W", "SYS / # / OBS TYPES"))
            .append(header("E    4 C1X D1X S1X C5X", "SYS / # / OBS TYPES"))
            .append(header("R    1 C1C", "SYS / # / OBS TYPES"))
            .append(header("", "END OF HEADER"));

    MadeRinex() {
        try (RinexLines lines = RinexLines.open(ORBITS)) {
            NavigationReader.read(lines, broadcasts);
        }
    }

    static String header(String content, String label) {
        return String.format(Locale.ROOT, "%-60s%s\n", content, label);
    }

    public static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The same orbits as RINEX 4 has them, among records of other kinds. */
    public static String orbitsInVersion4() {
        String filler = " 1.000000000000e+00".repeat(3) + "\n";
        StringBuilder result = new StringBuilder()
                .append(header("     4.00           NAVIGATION DATA     M", "RINEX VERSION / TYPE"))
                .append(header("", "END OF HEADER"))
                .append("""
                        > ION E04 IFNV
                            2026 01 01 11 00 00 1.207500000000e+02-1.953125000000e-01-7.629394531250e-04
                             0.000000000000e+00
                        > ION G02 LNAV
                            2026 01 01 11 00 00 2.235200000000e-08 7.450600000000e-09-5.960500000000e-08
                             5.960500000000e-08 2.457600000000e+05 1.638400000000e+04-1.310700000000e+05
                             6.553600000000e+04
                        > EPH G02 CNAV
                        """)
                .append("G02 2026 01 01 12 00 00" + filler + ("    " + filler).repeat(8));
        for (String record : read(ORBITS).split("END OF HEADER\n", -1)[1].split("(?m)^(?=[A-Z])", -1)) {
            String galileo = record.contains("2.580000000000E+02") ? "FNAV" : "INAV";
            String message = record.startsWith("R") ? "FDMA" : record.startsWith("G") ? "LNAV" : galileo;
            result.append("> EPH " + record.substring(0, 3) + " " + message + "\n" + record);
        }
        return result.toString();
    }

    /** Adds the epoch at {@code timeS} after the start. The altitude is above sea level. */
    void observe(double timeS, Geodetic place, Vec3 velocityNedMS) {
        double clockM = 1e5 + DRIFT_M_S * timeS - (timeS < CLOCK_STEPS_AT_S ? 0 : LIGHT_M_S / 1000);
        long timeNs = GpsTime.of(START.plusSeconds(LEAP_S).plusNanos(Math.round(timeS * 1e9)));
        LocalDateTime tag = START.plusSeconds(LEAP_S).plusNanos(Math.round((timeS + clockM / LIGHT_M_S) * 1e9));
        text.append(String.format(
                Locale.ROOT,
                "> %1$tY %1$tm %1$td %1$tH %1$tM%2$11.7f  0%3$3d\n",
                tag,
                tag.getSecond() + tag.getNano() / 1e9,
                SATELLITES.size() + 1));
        Quat toEcef = Wgs84.nedToEcef(place, new Quat());
        Vec3 up = toEcef.rotate(new Vec3(0, 0, -1), new Vec3());
        Vec3 receiverM = Wgs84.toEcef(place, new Vec3()).addScaled(up, GEOID_M);
        Vec3 laterM = receiverM.copy().addScaled(toEcef.rotate(velocityNedMS, new Vec3()), 0.01);
        for (SatelliteId satellite : SATELLITES) {
            Ephemeris orbit = broadcasts.orbit(satellite, timeNs);
            Vec3 toward = new Vec3();
            double laterRangeM = inVacuumM(orbit, timeNs + 10_000_000, laterM, toward);
            double rangeM = inVacuumM(orbit, timeNs, receiverM, toward);
            double rateMS = (laterRangeM - rangeM) / 0.01 + DRIFT_M_S + 0.03 * random.nextGaussian();
            double sin = toward.dot(up);
            // A thin shell, 350 km up.
            double ionosphereM = IONOSPHERE_M / Math.sqrt(1 - 0.8987 * (1 - sin * sin));
            double firstM = rangeM + clockM + 2.4 / sin + ionosphereM + (satellite.isGps() ? 0 : 20);
            double excess = Math.pow(154.0 / (satellite.isGps() ? 120 : 115), 2) - 1;
            double secondM = firstM + 3 + excess * (ionosphereM + LIGHT_M_S * orbit.groupDelayS('5'));
            text.append(String.format(
                    Locale.ROOT,
                    "%s%14.3f  %14.3f  %14.3f  %14.3f\n",
                    satellite,
                    firstM + 0.4 * random.nextGaussian(),
                    -rateMS * Sighting.L1_HZ / LIGHT_M_S,
                    36 + 14 * sin,
                    secondM + 0.4 * random.nextGaussian()));
        }
        text.append("R03  21000000.000\n");
    }

    /** Solves for the signal's time of flight, in the inertial frame that is ECEF at its end. */
    private static double inVacuumM(Ephemeris orbit, long timeNs, Vec3 receiverM, Vec3 toward) {
        double flightS = 0;
        double clockS = 0;
        for (int i = 0; i < 4; i++) {
            clockS = orbit.locate(timeNs, -flightS, toward);
            double turn = Ephemeris.EARTH_RATE_RAD_S * flightS;
            toward.set(toward.x + turn * toward.y, toward.y - turn * toward.x, toward.z);
            flightS = toward.subtract(receiverM).norm() / LIGHT_M_S;
        }
        toward.scale(1 / toward.norm());
        return LIGHT_M_S * (flightS - clockS + orbit.groupDelayS());
    }

    String observations() {
        return text.toString();
    }
}
