package dev.hilrig.rinex;

import static dev.hilrig.rinex.MadeRinex.header;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.hilrig.config.InputException;
import dev.hilrig.log.MadeLogs;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sim.physics.HomeSite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

class RinexFilesTest {
    private static final String OBS = MadeRinex.read(MadeRinex.OBSERVATIONS);
    private static final String NAV = MadeRinex.read(MadeRinex.ORBITS);
    private static final String END = header("", "END OF HEADER");

    /** The header, and each epoch. */
    private static final List<String> PARTS = List.of(OBS.split("(?m)^(?=>)", -1));

    @TempDir
    Path folder;

    static Stream<Arguments> flawed() {
        String four = MadeRinex.orbitsInVersion4();
        return Stream.of(
                arguments("", NAV, "a.obs: the file is empty"),
                arguments("\u00B5b\2\25", NAV, "a.obs:1: this is not RINEX"),
                arguments(header("3.0", "CRINEX VERS   / TYPE") + OBS, NAV, "a.obs:1: this is Hatanaka's"),
                arguments(OBS.replace("3.04", "2.11"), NAV, "a.obs:1: this is RINEX 2.11, and only"),
                arguments(OBS.replace("OBSERVATION", "METEOROLOGY"), NAV, "a.obs:1: this RINEX file holds \"METEO"),
                arguments(OBS, OBS, "a.obs:1: this file holds observations, and none holds orbits"),
                arguments(NAV, NAV, "a.obs:1: this file holds orbits, and none holds observations"),
                arguments(firstLines(OBS, 3), NAV, "a.obs:3: the file is cut short before END OF HEADER"),
                arguments(PARTS.get(0), NAV, "a.obs:5: the file has no epochs"),
                arguments(
                        firstLines(OBS, 22),
                        NAV,
                        "a.obs:22: the file is cut short within the epoch that starts at line 19"),
                arguments(OBS.substring(0, OBS.length() - 4), NAV, "a.obs:44: the file is cut short within the epoch"),
                arguments(firstLines(OBS, 18) + "> 2026 01", NAV, "a.obs:19: the file is cut short"),
                arguments(OBS.replaceFirst("G05.*\n", ""), NAV, "a.obs:18: the epoch at line 6 is cut short"),
                arguments(OBS.replaceFirst("0 12\n", "0 11\n"), NAV, "a.obs:18: an epoch should start here"),
                arguments(OBS.replaceFirst("G05  2", "G05  x"), NAV, "a.obs:8: columns 4 to 17 should hold a number"),
                arguments(OBS.replaceFirst("2026 01", "2026 13"), NAV, "a.obs:6: columns 2 to 30 should hold a date"),
                arguments(
                        OBS.replace("R03", "C03"), NAV, "a.obs:18: the header has no SYS / # / OBS TYPES for \"C03\""),
                arguments(OBS + PARTS.get(1), NAV, "a.obs:45: this epoch is earlier than the one before"),
                arguments(OBS.replace(" C1", " C6"), NAV, "a.obs:6: the file has no pseudoranges on GPS L1"),
                arguments(withHeader("G   10", "SYS / SCALE FACTOR"), NAV, "a.obs:5: observations with a scale"),
                arguments(
                        withHeader(" ".repeat(48) + "GLO", "TIME OF FIRST OBS"),
                        NAV,
                        "a.obs:5: the epochs are in \"GLO\""),
                arguments(OBS, firstLines(NAV, 9), "a.nav has no orbits of GPS or Galileo"),
                arguments(
                        OBS.replace("2026 01 01", "2026 01 02"),
                        NAV,
                        "a.obs:6: no satellite has an orbit for these epochs, from 2026-01-02 12:00:18"),
                arguments(
                        OBS,
                        firstLines(NAV, 21),
                        "a.nav:21: the file is cut short within the record that starts at line 18"),
                arguments(OBS, firstLines(NAV, 7), "a.nav:7: the file is cut short within the record"),
                arguments(OBS, NAV.substring(0, NAV.length() - 5), "a.nav:105: the file is cut short"),
                arguments(OBS, NAV.replaceFirst("(G02.*\n).*\n", "$1"), "a.nav:17: the record at line 10 is cut short"),
                arguments(OBS, firstLines(four, 8), "a.nav:8: the file is cut short within the record"),
                arguments(OBS, four + "> EPH G01 LNAV\n", "the file is cut short within the record"));
    }

    @ParameterizedTest(name = "{2}")
    @MethodSource("flawed")
    void aFlawIsNamedWithItsFileAndLine(String observations, String orbits, String message) {
        assertThatThrownBy(() -> read(observations, orbits))
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }

    static Stream<String> rewritten() {
        String event = ">" + " ".repeat(30) + "4  1\n";
        String swapped = PARTS.get(3).replaceAll("(?m)^(G..)(.{16})(.{16})", "$1$3$2");
        return Stream.of(
                OBS.replace("\n", "\r\n"),
                "\uFEFF" + OBS.strip().replaceFirst("3.04", "     4.02"),
                OBS.replace("\n", "   \n") + "\n\n",
                OBS.replace("\nG02", "\nG 2"),
                OBS.replace(PARTS.get(2), PARTS.get(2) + PARTS.get(2)),
                OBS.replace(PARTS.get(3), event + header("G    4 D1C C1C S1C C2W", "SYS / # / OBS TYPES") + swapped),
                OBS.replace(PARTS.get(3), PARTS.get(3).replace("  0 12", "  6 12") + PARTS.get(3)));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("rewritten")
    void otherLayoutsGiveTheSameObservations(String observations) throws IOException {
        assertThat(observations).isNotEqualTo(OBS);
        assertThat(observed(read(observations, NAV))).hasSize(33).isEqualTo(observed(read(OBS, NAV)));
    }

    @Test
    void gzipIsReadUnlessItIsCutShort() throws IOException {
        byte[] packed = MadeLogs.gzipped(OBS.getBytes(UTF_8));
        Path file = Files.write(folder.resolve("a.gz"), packed);
        assertThat(observed(RinexFiles.read(List.of(MadeRinex.ORBITS, file)))).isEqualTo(observed(read(OBS, NAV)));
        Files.write(file, Arrays.copyOf(packed, packed.length - 50));
        assertThatThrownBy(() -> RinexFiles.read(List.of(MadeRinex.ORBITS, file)))
                .hasMessageMatching(".*a.gz:\\d\\d: the gzip data is cut short here");
    }

    @Test
    void filesFollowEachOtherInTimeAndMayNotOverlap() throws IOException {
        Path early = Files.writeString(folder.resolve("early"), PARTS.get(0) + PARTS.get(1) + PARTS.get(2));
        Path late = Files.writeString(folder.resolve("late"), PARTS.get(0) + PARTS.get(2) + PARTS.get(3));
        assertThat(observed(RinexFiles.read(List.of(late, MadeRinex.ORBITS, early))))
                .isEqualTo(observed(read(OBS, NAV)));
        assertThatThrownBy(() -> RinexFiles.read(List.of(late, MadeRinex.ORBITS, MadeRinex.OBSERVATIONS)))
                .hasMessageContaining("late:6: " + MadeRinex.OBSERVATIONS + " covers this time too");
    }

    @Test
    void whatIsLeftOutIsCounted() throws IOException {
        ObservationSurvey survey = read(OBS.replace("C2W", "C5X"), NAV.replace("\nG05", "\nG06"))
                .observations
                .get(0);
        assertThat(survey.skipped).isEqualTo(Map.of("GLONASS", 3L, ObservationReader.OTHER_SIGNALS, 21L));
        assertThat(survey.withoutOrbit).containsExactly("G05");
        assertThat(survey.unhealthy).containsExactly("G30");
        assertThat(survey.warnings).isEmpty();
    }

    @Test
    void aFileThatEndsBeforeItsHeaderSaysOrAfterItsOrbitsGetsAWarning() throws IOException {
        String promising = withHeader("  2026    01    01    12    30    0.0000000     GPS", "TIME OF LAST OBS");
        assertThat(read(promising, NAV).observations.get(0).warnings)
                .singleElement()
                .asString()
                .contains("a.obs:45: the file seems cut short");
        assertThat(read(OBS + PARTS.get(3).replace("01 01 12", "01 01 18"), NAV)
                        .observations
                        .get(0)
                        .warnings)
                .singleElement()
                .asString()
                .contains("a.obs:45: no satellite has an orbit in this epoch (1 such in all)");
    }

    @Test
    void lowAndUnhealthySatellitesAreLeftOutAndWeakOnesWeighLess() throws IOException {
        assertThat(corrected(OBS, NAV))
                .extracting(range -> new SatelliteId(range.constellation, range.id).toString())
                .containsExactly("G02", "E04", "G05", "E09", "G11", "E18", "G17", "E27", "G23");
        List<SatelliteRange> weak = corrected(OBS.replaceAll("(?m)^(G02.{40})\\d\\d", "$120"), NAV);
        assertThat(weak.get(8).id).isEqualTo(2);
        assertThat(weak.get(8).pseudorangeSigmaM).isGreaterThan(5 * weak.get(0).pseudorangeSigmaM);
        assertThat(weak.get(8).rangeRateSigmaMS).isGreaterThan(5 * weak.get(0).rangeRateSigmaMS);
    }

    /** The two messages' clocks differ by as much as their group delays do. */
    @Test
    void galileosFnavServesWhereInavIsMissing() throws IOException {
        SatelliteRange byFnav =
                corrected(OBS, NAV.replaceFirst("\nE09", "\nE10")).get(3);
        assertThat(byFnav.id).isEqualTo(9);
        assertThat(byFnav.pseudorangeM).isCloseTo(corrected(OBS, NAV).get(3).pseudorangeM, within(0.001));
    }

    private List<SatelliteRange> corrected(String observations, String orbits) throws IOException {
        RinexFiles files = read(observations, orbits);
        RawGnssSample sample = new RawGnssSample();
        new RangeModel(files.broadcasts).correct(files.observations.get(0).first, HomeSite.DEFAULT.place(), sample);
        return List.of(sample.satellites).subList(0, sample.count);
    }

    private static List<Observables> observed(RinexFiles files) {
        List<Observables> all = new ArrayList<>();
        try (EpochStream epochs = new EpochStream(files.observations)) {
            for (ObservedEpoch epoch; (epoch = epochs.takeUpTo(Long.MAX_VALUE)) != null; ) {
                all.addAll(epoch.observations());
            }
        }
        return all;
    }

    private RinexFiles read(String observations, String orbits) throws IOException {
        return RinexFiles.read(List.of(
                Files.writeString(folder.resolve("a.obs"), observations),
                Files.writeString(folder.resolve("a.nav"), orbits)));
    }

    private static String withHeader(String content, String label) {
        return OBS.replace(END, header(content, label) + END);
    }

    private static String firstLines(String text, int count) {
        return String.join("\n", text.lines().limit(count).toList()) + "\n";
    }
}
