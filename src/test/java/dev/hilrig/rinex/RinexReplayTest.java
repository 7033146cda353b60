package dev.hilrig.rinex;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Filter;
import dev.hilrig.log.Log;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.ObjDoubleConsumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A simulated flight's log beside the RINEX of a receiver whose clock drifts by 250 m/s, and steps at 30 s. */
class RinexReplayTest {
    private static final long GPS_EPOCH_UNIX_US = 315_964_800_000_000L;
    private static final long FIX_DELAY_US = 160_000;

    @TempDir
    Path folder;

    private Path log;
    private Path observations;
    private Path orbits = MadeRinex.ORBITS;

    @ParameterizedTest
    @EnumSource
    void everyFormatIsTiedToGpsTimeAndKeepsSeaLevel(Log.Format format) throws IOException {
        fly(format, (fix, timeS) -> {});
        Cli cli = replay("dualquat");
        assertThat(cli.out())
                .contains("Sea level is 47.0 m above the ellipsoid, as the fixes say")
                .contains("of GLONASS")
                .contains("unhealthy: G30")
                .doesNotContain("Warning");
        assertThat(finding("gps_delay")).isCloseTo(FIX_DELAY_US / 1e6, within(0.02));
        assertRangesLed();
    }

    @Test
    void seaLevelIsMeasuredWhereTheFixesDoNotGiveIt() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.geoidHeightM = Double.NaN);
        assertThat(replay("dualquat").out()).contains("from the fixes' heights against the ranges'");
        assertThat(finding("sea_level")).isCloseTo(MadeRinex.GEOID_M, within(4.0));
        assertRangesLed();
    }

    @Test
    void rangesInTunnelKeepSeaLevelToo() throws IOException {
        Vec3 riseM = Wgs84.nedToEcef(HomeSite.DEFAULT.place(), new Quat())
                .rotate(new Vec3(0, 0, -MadeRinex.GEOID_M), new Vec3());
        MadeFlight flight = new MadeFlight("raw-gnss")
                .flying(new Manoeuvre.Wait(25))
                .changing(GpsSample.class, (fix, timeS) -> fix.geoidHeightM = MadeRinex.GEOID_M)
                .changing(
                        RawGnssSample.class,
                        (epoch, timeS) -> Stream.of(epoch.satellites).forEach(range -> range.positionEcefM.add(riseM)));
        log = Files.write(folder.resolve("flight.log"), flight.as(Log.Format.TLOG));
        Cli.run("replay", log, "--filter", "dualquat", "--out", folder.resolve("out"));
        assertRangesLed();
    }

    @Test
    void aSeaLevelOfTheWrongSignGetsAWarning() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.geoidHeightM = -MadeRinex.GEOID_M);
        assertThat(replay("dualquat").out()).containsPattern("Warning: Sea level is 47.0 m below.* 9\\d m from theirs");
    }

    @Test
    void withoutAModelTheIonosphereIsMeasuredOrWarnedOf() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        orbits = Files.writeString(
                folder.resolve("bare.nav"), MadeRinex.read(orbits).replaceAll(".*IONOSPHERIC CORR\n", ""));
        assertThat(replay("dualquat").out()).doesNotContain("Warning");
        assertThat(finding("ionosphere")).isCloseTo(MadeRinex.IONOSPHERE_M, within(1.0));
        assertRangesLed();
        edit(text -> text.replace(" C2W", "    ").replace(" C5X", "    "));
        assertThat(replay("dualquat").out()).containsPattern("Warning: .* no second frequency");
    }

    @Test
    void rangesWithoutRatesAreFused() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        edit(text -> text.replace(" D1", " L1"));
        replay("dualquat");
        assertThat(summary().at("/sensors/pseudorange/fused").asInt()).isGreaterThan(1200);
        assertThat(summary().at("/sensors/range_rate/fused").asInt()).isZero();
        assertThat(error("horizontal_m")).isLessThan(1.5);
    }

    @Test
    void aDateThatIsSetRightLaterIsFollowed() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.utcUs += timeS < 3 ? 3_600_000_000L : 0);
        replay("dualquat");
        assertThat(summary().at("/sensors/pseudorange/fused").asInt()).isGreaterThan(1200);
    }

    @ParameterizedTest
    @CsvSource({"4, 4.0 s ahead of", "1, 1.0 s ahead of", "-1, 1.0 s behind"})
    void aDateThatIsSecondsWrongIsMeasured(int aheadS, String words) throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.utcUs += aheadS * 1_000_000L);
        assertThat(replay("dualquat").out()).contains("Warning: The log's date seems to be " + words);
        Cli cli = run(steady("dualquat", ""));
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).contains(words);
    }

    /** Each satellite in turn, so that the one that would set the clock is among them. */
    @ParameterizedTest
    @ValueSource(strings = {"G02", "G05", "G11", "G17", "G23"})
    void oneWrongSatelliteSetsNeitherTheClockNorSeaLevel(String satellite) throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.geoidHeightM = Double.NaN);
        edit(text -> Pattern.compile("(?m)^" + satellite + "(.{14})  (.{14})")
                .matcher(text)
                .replaceAll(line -> String.format(
                        Locale.ROOT,
                        "%s%14.3f  %14.3f",
                        satellite,
                        Double.parseDouble(line.group(1)) + 3000,
                        Double.parseDouble(line.group(2)) + 100)));
        assertThat(replay("dualquat").out()).doesNotContain("Warning");
        assertThat(finding("sea_level")).isCloseTo(MadeRinex.GEOID_M, within(5.0));
        for (String aid : List.of("pseudorange", "range_rate")) {
            JsonNode counts = summary().at("/sensors/" + aid);
            assertThat(counts.at("/fused").asDouble()
                            / counts.at("/rejected/gated").asDouble())
                    .as("eight right satellites to a wrong one")
                    .isCloseTo(8, within(0.5));
        }
        assertThat(error("horizontal_m")).isLessThan(2);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30, 60})
    void aFirstFixThatIsWorseThanItClaimsIsLetGo(double northM) throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.position.latRad += timeS < 3 ? northM / 6.37e6 : 0);
        replay("dualquat");
        assertRangesLed();
    }

    @Test
    void aHoleInTheObservationsIsToldAndProvesNothing() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        // From 12 to 32 s of the flight.
        edit(text -> text.replaceAll("> 2026 01 01 12 00 [34][^>]*", ""));
        assertThat(replay("dualquat").out()).containsPattern("Warning: RINEX gave \\d+ epochs, which cover");
        assertThat(run(steady("dualquat", ", to: 12 s")).exitCode()).isZero();
        Cli cli = run(steady("dualquat", ", to: 32 s"));
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.out()).contains("the RINEX files gave ranges for only");
    }

    /** A scenario that the fixes alone would pass. */
    private String steady(String filter, String window) {
        return "source: { log: flight.log, rinex: [flight.obs, '" + orbits.toAbsolutePath() + "'] }\nfilter: " + filter
                + "\nexpect: [{ signal: horizontal_sigma, below: 20 m, from: 5 s" + window + " }]\n";
    }

    /** The receiver's clock can always be set to fit one satellite of each constellation. */
    @Test
    void theFixesTakeOverWhenMostRangesAreRejected() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        edit(text -> {
            int half = text.indexOf('>', text.length() / 2);
            return text.substring(0, half)
                    + text.substring(half).replaceAll("(?m)^(G05|G11|G17|E09|E18)(.{6})\\d", "$1$20");
        });
        assertThat(replay("dualquat").out()).containsPattern("Warning: dualquat rejected \\d+ %");
        assertThat(summary().at("/sensors/gps_position/fused").asInt()).isGreaterThan(30);
    }

    @Test
    void threeSatellitesDoNotDisplaceTheFixes() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        orbits = Files.writeString(
                folder.resolve("few.nav"), MadeRinex.read(orbits).replaceAll("(?s)G17.*", ""));
        assertThat(replay("dualquat").out()).contains("most ranges have no orbit");
        assertThat(summary().at("/sensors/gps_position/unused").asInt()).isLessThan(5);
        assertThat(summary().at("/sensors/pseudorange/fused").asInt()).isGreaterThan(500);
    }

    @Test
    void anotherReceiversRangesGetAWarning() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.position.latRad += 1e-4);
        assertThat(replay("dualquat").out()).contains("Warning: The ranges put the receiver over 100 m");
        assertThat(run(steady("dualquat", "")).exitCode()).isEqualTo(2);
    }

    @Test
    void anAntennaThatIsToldLateCountsAsOneToldAtOnce() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.fixType = timeS < 3 ? 1 : 3);
        assertThat(altitudeAtRestM(2_000_000)).isCloseTo(altitudeAtRestM(0), within(1.0));
    }

    @Test
    void theRangesCorrectTheHeightOfAPoorFirstFix() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.position.altM -= 30);
        assertThat(altitudeAtRestM(Long.MAX_VALUE)).isCloseTo(HomeSite.DEFAULT.altM(), within(4.0));
    }

    /** With fixes that claim little of their height, and an antenna that is said to be 5 m up. */
    private double altitudeAtRestM(long antennaToldUs) throws IOException {
        Navigator navigator = new Navigator(Filter.builtIn("dualquat"), Tuning.defaults());
        Bridge bridge = Bridge.listening(navigator);
        bridge.hooks().samples.add(next -> (hostUs, sample) -> {
            if (sample instanceof GpsSample fix) {
                fix.verticalAccuracyM = 40;
            }
            next.accept(hostUs, sample);
        });
        try (Log played = Log.open(log);
                RinexFeed feed = new RinexFeed(RinexFiles.read(List.of(observations, orbits)), bridge)) {
            while (navigator.estimate().timeUs < 5_000_000 && played.next(bridge)) {
                navigator.setAntenna(new Vec3(0, 0, navigator.estimate().timeUs < antennaToldUs ? 0 : -5));
            }
            feed.checkFed();
        }
        return navigator.estimate().position.altM;
    }

    @Test
    void aFilterThatTakesNoRangesSaysSo() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> {});
        assertThat(replay("mekf18").out()).contains("Warning: mekf18 takes no ranges");
        assertThat(replay("attitude6").out()).contains("Warning: attitude6 takes no ranges");
        assertThat(run(steady("mekf18", "")).exitCode()).isEqualTo(2);
        assertThat(run(steady("mekf18", "") + "matrix: { filter: [mekf18, dualquat] }")
                        .exitCode())
                .isZero();
    }

    @Test
    void aLogOfAnotherHourIsRefused() throws IOException {
        fly(Log.Format.ULOG, (fix, timeS) -> fix.utcUs += 3_600_000_000L);
        assertRefused("flight.obs:6: the observations and the log do not overlap: in GPS time, they run from"
                + " 2026-01-01 12:00:18 to 2026-01-01 12:00:5");
    }

    @Test
    void soIsALogWithoutADate() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.utcUs = 0);
        assertRefused("flight.obs:6: the log carries no date");
    }

    @Test
    void soIsALogWithoutAFix() throws IOException {
        fly(Log.Format.TLOG, (fix, timeS) -> fix.fixType = 1);
        assertRefused("flight.obs:6: the log has no GPS fix");
    }

    @Test
    void aScenarioFeedsTheRangesThroughItsFaults() throws IOException {
        fly(Log.Format.ULOG, (fix, timeS) -> {});
        Files.copy(orbits, folder.resolve("flight.nav"));
        String scenario = """
                name: Ranges
                source: { log: flight.log, rinex: [flight.obs, flight.nav] }
                filter: dualquat
                faults:
                  - { name: no fixes, sensor: gps, fault: dropout, at: 15 s }
                expect:
                  - { signal: horizontal_sigma, below: 5 m, during: no fixes }
                """;
        assertThat(run(scenario).exitCode()).isZero();
        String without = "  - { sensor: raw_gnss, fault: dropout, at: 15 s }\nexpect:";
        assertThat(run(scenario.replace("expect:", without)).exitCode()).isOne();
        assertThat(run(scenario.replace("dualquat", "mekf18")).out()).contains("mekf18 takes no ranges");
        assertThat(run(scenario.replace("flight.nav", "lost.nav")).err()).contains(":2: ", "lost.nav: no such file");
    }

    private void assertRangesLed() throws IOException {
        assertThat(summary().at("/sensors/gps_position/fused").asInt()).isLessThan(5);
        assertThat(summary().at("/sensors/pseudorange/rejected/gated").asInt()).isLessThan(5);
        assertThat(error("horizontal_m")).isLessThan(1.5);
        assertThat(error("vertical_m")).isLessThan(4);
    }

    private void assertRefused(String message) {
        Cli cli = replay("dualquat");
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains(message);
        assertThat(folder.resolve("out/estimate.csv")).doesNotExist();
    }

    /** The log's "autopilot" is the truth. */
    private void fly(Log.Format format, ObjDoubleConsumer<GpsSample> flaw) throws IOException {
        MadeRinex receiver = new MadeRinex();
        long[] nextUs = {0};
        MadeFlight flight = new MadeFlight()
                .flying(new Manoeuvre.Wait(5), new Manoeuvre.Takeoff(15), new Manoeuvre.Weave(25))
                .with("gps: {delay: 160 ms}")
                .changing(GpsSample.class, (fix, timeS) -> {
                    fix.utcUs = MadeRinex.START_UNIX_US + fix.timeUs - FIX_DELAY_US;
                    fix.gpsTimeUs = fix.utcUs - GPS_EPOCH_UNIX_US + MadeRinex.LEAP_S * 1_000_000L;
                    fix.geoidHeightM = MadeRinex.GEOID_M;
                    flaw.accept(fix, timeS);
                })
                .autopilot((truth, timeS) -> {
                    if (truth.timeUs >= nextUs[0]) {
                        nextUs[0] = truth.timeUs + 200_000;
                        receiver.observe(truth.timeUs / 1e6, truth.position, truth.velocityMS);
                    }
                });
        log = Files.write(folder.resolve("flight.log"), flight.as(format));
        observations = Files.writeString(folder.resolve("flight.obs"), receiver.observations());
    }

    private void edit(UnaryOperator<String> change) throws IOException {
        Files.writeString(observations, change.apply(MadeRinex.read(observations)));
    }

    private Cli replay(String filter) {
        return Cli.run(
                "replay",
                log,
                "--rinex",
                observations,
                "--rinex",
                orbits,
                "--filter",
                filter,
                "--out",
                folder.resolve("out"));
    }

    private Cli run(String scenario) throws IOException {
        return Cli.run(
                "run", Files.writeString(folder.resolve("ranges.yaml"), scenario), "--out", folder.resolve("run"));
    }

    private JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("out/summary.json").toFile());
    }

    private double error(String name) throws IOException {
        return summary().at("/against_autopilot/" + name + "/rms").asDouble(Double.NaN);
    }

    private double finding(String topic) throws IOException {
        for (JsonNode finding : summary().get("findings")) {
            if (finding.get("topic").asText().equals(topic)) {
                return finding.get("value").asDouble();
            }
        }
        return Double.NaN;
    }
}
