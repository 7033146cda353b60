package dev.hilrig.noise;

import static dev.hilrig.noise.NoiseTerm.ACCEL_NOISE;
import static dev.hilrig.noise.NoiseTerm.ACCEL_WALK;
import static dev.hilrig.noise.NoiseTerm.GYRO_INSTABILITY;
import static dev.hilrig.noise.NoiseTerm.GYRO_NOISE;
import static dev.hilrig.noise.NoiseTerm.GYRO_WALK;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseAnalysisTest {
    private final BenchBoard board = new BenchBoard();

    private static void assertNear(NoiseResult result, NoiseTerm term, double truth, double percent) {
        NoiseValue figure = result.figures().get(term);
        assertThat(figure.value()).as("%s: %s", term, figure).isCloseTo(truth, withinPercentage(percent));
    }

    private static void assertWithheld(NoiseResult result, NoiseTerm term, String why) {
        assertThat(result.figures().get(term).whyNot()).as(term.label).isEqualTo(why);
        assertThat(result.figures().get(term).value()).isNaN();
    }

    @ParameterizedTest
    @CsvSource({"250, false, 0", "200, true, 0", "200, false, 0.01"})
    void halfAnHourGivesTheKnownNoise(int rateHz, boolean whole, double filterS) {
        board.rateHz = rateHz;
        board.whole = whole;
        board.filterS = filterS;
        NoiseResult result = board.measure(rateHz, rateHz);
        assertNear(result, GYRO_NOISE, board.gyroDensity, 10);
        assertNear(result, ACCEL_NOISE, board.accelDensity, 10);
        assertNear(result, GYRO_WALK, board.gyroWalk, 40);
        assertNear(result, ACCEL_WALK, board.accelWalk, 40);
        assertThat(result.warnings()).isEmpty();
    }

    @Test
    void flickerIsBiasInstabilityAndNoWalk() {
        board.gyroWalk = 0;
        board.gyroFlicker = 1e-4;
        NoiseResult result = board.measure(1);
        assertNear(result, GYRO_INSTABILITY, 1e-4, 25);
        assertWithheld(result, GYRO_WALK, NoiseValue.TOO_SHORT);
    }

    @Test
    void aWalkThatHasNotShownYetGetsOnlyABound() {
        board.gyroWalk = 2e-7;
        NoiseResult result = board.measure(1);
        assertWithheld(result, GYRO_WALK, NoiseValue.TOO_SHORT);
        assertWithheld(result, GYRO_INSTABILITY, NoiseValue.TOO_SHORT);
        assertThat(result.figures().get(GYRO_WALK).atMost()).isBetween(2e-7, 5e-6);
    }

    @Test
    void aBumpAndATiltAreLeftOut() {
        board.durationS = 200;
        board.extraRollRateRadS = timeS -> timeS > 30 && timeS < 32 ? 0.02 * Math.sin(20 * timeS) : 0;
        board.extraForwardMS2 = timeS -> timeS > 170 ? 0.05 : 0;
        NoiseResult result = board.measure(1);
        assertThat(result.recording()).matches("13\\d s at rest, from 3\\d s on.*");
        assertThat(result.warnings()).anyMatch(text -> text.contains("moved"));
        assertNear(result, GYRO_NOISE, board.gyroDensity, 10);
    }

    @Test
    void aShorterQuietStretchBeatsALongOneThatShakes() {
        board.durationS = 200;
        board.extraForwardMS2 = timeS -> timeS < 150 ? 0.3 * Math.sin(150 * timeS) : 0;
        assertThat(board.measure(1).recording()).contains("from 15");
    }

    @Test
    void aSteadySwayIsNoNoise() {
        board.durationS = 400;
        board.extraRollRateRadS = timeS -> 0.002 * Math.sin(6 * timeS);
        assertWithheld(board.measure(1), GYRO_NOISE, NoiseValue.MISFIT);
    }

    @Test
    void aVehicleThatNeverRestsIsRefused() {
        board.durationS = 30;
        board.extraRollRateRadS = timeS -> 0.5;
        assertThatThrownBy(() -> board.measure(1)).hasMessageContaining("the vehicle moved");
        board.armed = true;
        assertThatThrownBy(() -> board.measure(1)).hasMessageContaining("the vehicle was armed");
    }

    @Test
    void aWarmUpIsNoWalkWithOrWithoutAThermometer() {
        board.extraRollRateRadS = timeS -> 0.005 * Math.exp(-timeS / 300);
        NoiseResult result = board.measure(1);
        assertWithheld(result, GYRO_WALK, NoiseValue.DRIFTED);
        assertNear(result, GYRO_NOISE, board.gyroDensity, 10);
        board.temperatureC = timeS -> 40 - 15 * Math.exp(-timeS / 300);
        assertWithheld(board.measure(1), ACCEL_WALK, NoiseValue.WARMED);
    }

    @Test
    void aStepOrACycleOfTheBiasIsNoWalk() {
        board.durationS = 900;
        board.gyroWalk = 2e-6;
        board.extraRollRateRadS = timeS -> timeS > 400 ? 8e-4 : 0;
        board.extraForwardMS2 = timeS -> 0.006 * Math.sin(2 * Math.PI * timeS / 120);
        NoiseResult result = board.measure(1);
        assertWithheld(result, GYRO_WALK, NoiseValue.JUMPED);
        assertWithheld(result, GYRO_INSTABILITY, NoiseValue.JUMPED);
        assertWithheld(result, ACCEL_WALK, NoiseValue.CYCLED);
        assertNear(result, GYRO_NOISE, board.gyroDensity, 10);
    }

    @Test
    void gapsThatSqueezeTheTimeWithholdTheWalk() {
        board.silent = timeS -> timeS % 10 > 3;
        NoiseResult result = board.measure(1);
        assertWithheld(result, GYRO_WALK, NoiseValue.GAPS);
        assertNear(result, GYRO_NOISE, board.gyroDensity, 10);
    }

    @Test
    void copiesOfAReadingDoNotPassForSamples() {
        board.durationS = 400;
        board.rateHz = 50;
        board.copies = 4;
        assertWithheld(board.measure(1, 200), GYRO_NOISE, NoiseValue.THINNED);
        assertNear(board.measure(1, 50), GYRO_NOISE, board.gyroDensity, 10);
    }

    @Test
    void anAssumedRateIsSaidToBeAssumedHoweverFastTheStream() {
        board.durationS = 30;
        board.rateHz = 1000;
        board.sendEvery = 4;
        assertThat(board.measure(1).warnings()).anyMatch(text -> text.contains("--imu-rate"));
    }

    @Test
    void roundingIsTakenOffOrSaidToHideTheNoise() {
        board.durationS = 300;
        board.whole = true;
        board.gyroDensity = 5.5e-5;
        assertNear(board.measure(1), GYRO_NOISE, board.gyroDensity, 4);
        board.gyroDensity = 2e-5;
        assertWithheld(board.measure(1), GYRO_NOISE, NoiseValue.ROUNDED);
    }

    @Test
    void cuttingOffTheFractionHidesNoiseAroundZero() {
        board.durationS = 100;
        board.whole = true;
        board.truncates = true;
        board.gyroBiasRadS = 0;
        assertWithheld(board.measure(1), GYRO_NOISE, NoiseValue.ROUNDED);
    }

    @ParameterizedTest
    @CsvSource({"200, 4, 0, NaN", "400, 2, 0, 400", "250, 1, 0.3, NaN"})
    void aThinnedStreamGivesOnlyABound(int rateHz, int sendEvery, double lostShare, double knownRateHz) {
        board.durationS = 100;
        board.rateHz = rateHz;
        board.sendEvery = sendEvery;
        board.lostShare = lostShare;
        NoiseResult result = board.measure(1, knownRateHz);
        assertWithheld(result, GYRO_NOISE, NoiseValue.THINNED);
        assertThat(result.figures().get(GYRO_NOISE).atMost()).isGreaterThan(board.gyroDensity);
    }

    @Test
    void aSlowStreamCountsIfItIsWholeOrFiltered() {
        board.durationS = 400;
        board.rateHz = 50;
        assertNear(board.measure(1, 50), GYRO_NOISE, board.gyroDensity, 10);
        board.rateHz = 400;
        board.sendEvery = 8;
        board.filterS = 0.012;
        assertNear(board.measure(1), GYRO_NOISE, board.gyroDensity, 10);
    }
}
