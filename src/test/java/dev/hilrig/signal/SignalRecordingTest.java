package dev.hilrig.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.hipparchus.stat.StatUtils;
import org.junit.jupiter.api.Test;

class SignalRecordingTest {
    @Property(tries = 60, seed = "2")
    void statisticsAndPercentilesAgreeWithTheSortedValues(
            @ForAll long seed, @ForAll @IntRange(min = 2, max = 400) int count) {
        Random random = new Random(seed);
        double[] values = random.doubles(count)
                .map(u -> (u - 0.3) * Math.exp(3 * random.nextGaussian()))
                .toArray();
        RunningStatistics statistics = new RunningStatistics();
        Percentiles percentiles = new Percentiles();
        for (double value : values) {
            statistics.add(0, value);
            percentiles.add(value);
        }

        Arrays.sort(values);
        assertThat(statistics.rms()).isCloseTo(Math.sqrt(StatUtils.sumSq(values) / count), withinPercentage(1e-8));
        assertThat(statistics.standardDeviation())
                .isCloseTo(Math.sqrt(StatUtils.populationVariance(values)), withinPercentage(1e-8));
        for (int percent : new int[] {1, 5, 30, 50, 95, 99, 100}) {
            double nearestRank = values[(percent * count + 99) / 100 - 1];
            assertThat(percentiles.at(percent)).isCloseTo(nearestRank, within(1e-3 * Math.abs(nearestRank) + 1e-9));
        }
    }

    @Test
    void statisticsLeaveOutTheSettlingTimeAndCountWhatIsMissing() {
        SignalRecording recording = new SignalRecording(10);
        recording.accept(Signals.TILT_ERROR, 1, 100);
        recording.accept(Signals.TILT_ERROR, 11, 3);
        recording.accept(Signals.TILT_ERROR, 12, Double.NaN);
        recording.accept(Signals.TILT_ERROR, 13, 1);

        RunningStatistics tilt = recording.statistics(Signals.TILT_ERROR);
        assertThat(new double[] {tilt.count(), tilt.missing(), tilt.mean(), tilt.max(), tilt.maxAtS()})
                .containsExactly(2, 1, 2, 3, 11);
        assertThat(recording.statistics(Signals.YAW_ERROR).rms()).isNaN();
    }

    @Test
    void aDayLongTraceKeepsSingleSpikesAtTheirTimes() {
        Trace trace = new Trace();
        for (int second = 0; second < 86_400; second++) {
            trace.add(second, second == 7 ? -9 : second == 60_000 ? 42 : 1);
        }

        double spanS = Trace.spanFor(86_400, 500);
        int spans = (int) (86_400 / spanS) + 1;
        assertThat(spans).isBetween(250, 500);
        assertThat(trace.lows(spanS, spans)[0]).isEqualTo(-9);
        assertThat(trace.highs(spanS, spans)).containsOnly(1, 42).containsOnlyOnce(42);
        assertThat(trace.highs(spanS, spans)[(int) (60_000 / spanS)]).isEqualTo(42);
    }

    @Test
    void aLongTrackKeepsAnExcursion() {
        Track track = new Track();
        for (int i = 0; i < 100_000; i++) {
            track.add(i, i == 123 ? 900 : 0, i);
        }

        assertThat(track.northsM()).hasSizeBetween(500, 2000).contains(900);
    }

    @Test
    void epochsAreSingleValuesAtEvenlySpacedSeconds() {
        SignalRecording recording = new SignalRecording(10);
        for (int step = 0; step < 5000; step++) {
            recording.accept(Signals.POSITION_NEES, step / 50.0, step / 50.0);
        }

        assertThat(recording.epochs(Signals.POSITION_NEES)).hasSize(22).allSatisfy((second, value) -> {
            assertThat(second % 4).isZero();
            assertThat(value).isEqualTo((double) second);
        });
    }

    @Test
    void everySignalHasAKeyOfItsOwn() {
        assertThat(SignalCatalog.STANDARD.listed())
                .allSatisfy(signal -> assertThat(
                                SignalCatalog.STANDARD.named(signal.key().toUpperCase(Locale.ROOT)))
                        .isSameAs(signal));
    }
}
