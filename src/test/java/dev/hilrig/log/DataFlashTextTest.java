package dev.hilrig.log;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.hilrig.sensor.ImuSample;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataFlashTextTest {
    private static final String TEXT = new String(MadeLogs.dataFlashText(), StandardCharsets.UTF_8);

    private static LogContent read(String text) {
        return LogContent.of(text.getBytes(StandardCharsets.UTF_8));
    }

    static Stream<String> spellings() {
        return Stream.of(
                TEXT,
                "\uFEFF" + TEXT.replace("\r\n", "\n"),
                "9\r\n\r\nArduCopter V3.1\r\nFree RAM: 1044\r\n" + TEXT,
                TEXT.replace(", ", ",").replaceAll("(?m)^(IMU|GP.|FMT),.*", "$0,,,"));
    }

    @ParameterizedTest
    @MethodSource("spellings")
    void itReadsAsTheBinaryLogThatItWasMadeFrom(String text) {
        assertThat(read(text))
                .usingRecursiveComparison()
                .withEqualsForType((a, b) -> Double.compare(a, b) == 0, Double.class)
                .ignoringFields("modes")
                .isEqualTo(LogContent.of(MadeLogs.dataFlash()));
    }

    @Property(seed = "6")
    void aFloatComesBackExactly(@ForAll int bits) {
        float value = Float.intBitsToFloat(bits);
        LogContent log = read("FMT, 4, 23, PARM, Nf, Name,Value\nPARM, X, " + value + "\n");
        assertThat(log.parameters).containsEntry("X", Float.isFinite(value) ? (double) value : Double.NaN);
    }

    @Test
    void aModeIsKnownByItsNumberOrElseByItsNameAndAMessageKeepsItsCommas() {
        LogContent log = read("""
                FMT, 5, 67, MSG, Z, Message
                FMT, 3, 6, MODE, Mh, Mode,ThrCrs
                MSG, ArduCopter V3.1, tuned
                MODE, ALT_HOLD, 300
                MODE, Novel, 300
                FMT, 3, 5, MODE, MB, Mode,ModeNum
                MODE, Brake, 17
                """);
        assertThat(log.modes).endsWith(2L, -1L, 17L);
        assertThat(log.texts).containsExactly("ArduCopter V3.1, tuned");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "IMU, 9000000, 0, 0, 0, 0, 0, 0, -9.7",
                "IMU, 9000000, 0, 0, 0, 0, 0, 0\n",
                "IMU, 9000000, 0, 0, 0, 0,25, 0, 0, -9,75\n",
                "IMU, 9OOOOOO, 0, 0, 0, 0, 0, 0, -9.75\n"
            })
    void aLineThatIsCutOrMangledIsSkippedAndCounted(String line) {
        LogContent log = read(TEXT + line);
        assertThat(log.samples(ImuSample.class)).hasSize(MadeLogs.IMU_SAMPLES);
        assertThat(log.skippedBytes).isEqualTo(line.length());
    }

    @Test
    void linesAndKindsPastTheLimitsAreSkipped() {
        String kinds = IntStream.range(0, 300)
                .mapToObj(i -> "FMT, 1, 67, K" + i + ", Z, Message\n")
                .collect(Collectors.joining());
        LogContent log = read(TEXT + "MSG, 0, " + "x".repeat(4096) + "\n" + kinds + "MSG, 0, end\n");
        assertThat(log.texts).hasSize(2).endsWith("end");
        assertThat(log.skippedBytes).isGreaterThan(4096 + 50 * 25);
    }

    @Test
    void lostFormatsAreNamed() {
        assertThatThrownBy(() -> read(TEXT.substring(TEXT.indexOf("PARM, 0"))))
                .hasMessageContaining("FMT records are lost");
    }
}
