package dev.hilrig.odometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.doctor.Diagnosis.Finding;
import dev.hilrig.doctor.Diagnosis.Level;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** A stream that dies is named for that, and for nothing else. */
class OutageTest {
    private static final TrueFlight FLIGHT = TrueFlight.simulated(
            1,
            "typical",
            false,
            List.of(
                    new Manoeuvre.Wait(2),
                    new Manoeuvre.Takeoff(10),
                    new Manoeuvre.GoTo(15, 0, 8, 4, 1.5),
                    new Manoeuvre.GoTo(0, 15, 4, 4, -2),
                    new Manoeuvre.Weave(15)));
    private static final TrueFlight AT_REST = TrueFlight.simulated(1, "rough", true, List.of(new Manoeuvre.Wait(20)));
    private static final Telemetry OUTDOORS = new Telemetry(50, true, false);
    private static final double LENGTH_S = FLIGHT.endS() - FLIGHT.startS();

    private final Companion companion = new Companion(3);

    /** Holds the pose between two shares of the flight, under a noise of this sigma in metres and a third of it in radians. */
    private static Consumer<Companion.Report> freeze(double from, double to, double noise) {
        Companion.Report held = new Companion.Report();
        Random random = new Random(1);
        return report -> {
            if (report.progress < from) {
                held.positionM = report.positionM;
                held.attitude = report.attitude;
            } else if (report.progress < to) {
                report.positionM = Arrays.stream(held.positionM)
                        .map(m -> m + noise * random.nextGaussian())
                        .toArray();
                report.attitude = held.attitude.times(Turn.about(Arrays.stream(new double[3])
                        .map(rad -> rad + noise / 3 * random.nextGaussian())
                        .toArray()));
            }
        };
    }

    private static void assertOnlyOutage(List<Finding> findings, String what, double from, double to) {
        List<Finding> warnings = Telemetry.warnings(findings);
        assertThat(warnings).as("%s", findings).extracting(Finding::topic).containsExactly("odometry tracking");
        Matcher matcher = Pattern.compile(what + ".* from (\\S+) s for (\\S+) s")
                .matcher(warnings.get(0).text());
        assertThat(matcher.find()).as(warnings.get(0).text()).isTrue();
        assertThat(Double.parseDouble(matcher.group(1))).isCloseTo(FLIGHT.startS() + from * LENGTH_S, within(0.5));
        assertThat(Double.parseDouble(matcher.group(2))).isCloseTo((to - from) * LENGTH_S, within(0.5));
        assertThat(findings).noneMatch(each -> each.topic().equals("odometry frame") && each.level() == Level.OK);
    }

    @Test
    void aFrozenPoseIsNamedAndGetsNoMend() {
        companion.mistake = freeze(0.7, 2, 0);
        assertOnlyOutage(Telemetry.INDOORS.examine(FLIGHT, companion), "pose is frozen", 0.7, 1);
    }

    @Test
    void aBriefFreezeIsNotTakenForAJump() {
        companion.mistake = freeze(0.8, 0.83, 0);
        assertOnlyOutage(Telemetry.INDOORS.examine(FLIGHT, companion), "pose is frozen", 0.8, 0.83);
    }

    @Test
    void aPoseThatRepeatsAtRestIsNotFrozen() {
        companion.mistake = freeze(0.3, 2, 0);
        assertThat(Telemetry.warnings(OUTDOORS.examine(AT_REST, companion))).isEmpty();
    }

    @Test
    void lostTrackingIsNamedAndTheLeastQualityIsNotBlamed() {
        companion.mistake = freeze(0.4, 2, 0).andThen(report -> report.quality = report.progress < 0.4 ? 80 : -1);
        assertOnlyOutage(OUTDOORS.examine(FLIGHT, companion), "lost tracking", 0.4, 1);
    }

    @Test
    void startingUpIsNotLostTracking() {
        companion.mistake = report -> report.quality = report.progress < 0.1 ? -1 : 80;
        assertThat(Telemetry.warnings(OUTDOORS.examine(FLIGHT, companion))).isEmpty();
    }

    @Test
    void aTrueMistakeIsStillNamedBesideAFreeze() {
        Mistake.ENU.commit(companion, new Random(1), false);
        companion.mistake = companion.mistake.andThen(freeze(0.7, 2, 0));
        assertThat(Telemetry.warnings(OUTDOORS.examine(FLIGHT, companion)))
                .extracting(Finding::text)
                .satisfiesExactly(
                        text -> assertThat(text).contains("frozen"),
                        text -> assertThat(text).contains("in ENU"));
    }

    @Test
    void aFrameThatFitsOnlyAPartOfTheFlightIsNotOfferedAsAMend() {
        companion.mistake = report -> report.attitude =
                Turn.ofDegrees(report.progress < 0.5 ? 30 : 80, 0, 0).times(report.attitude);
        assertThat(Telemetry.warnings(OUTDOORS.examine(FLIGHT, companion)))
                .anyMatch(each -> each.text().contains("in any frame"))
                .noneMatch(
                        each -> each.advice().contains("* q") || each.advice().contains("q *"));
    }

    private List<Finding> examineUntil(TrueFlight flight, double share) {
        double endS = flight.startS() + share * (flight.endS() - flight.startS());
        return Telemetry.examine(OUTDOORS.tlog(
                flight,
                companion.frames(flight).stream()
                        .filter(frame -> frame.timeUs() < endS * 1e6)
                        .toList()));
    }

    @Test
    void aPoseThatIsStuckUnderNoiseIsFrozen() {
        companion.mistake = freeze(0.7, 2, 0.01);
        assertOnlyOutage(OUTDOORS.examine(FLIGHT, companion), "pose is frozen", 0.7, 1);
    }

    @Test
    void aStreamThatStopsIsAWarningOnlyIfTheVehicleMovesOn() {
        assertOnlyOutage(examineUntil(FLIGHT, 0.5), "stops for good", 0.5, 1);
        assertThat(Telemetry.warnings(examineUntil(AT_REST, 0.5))).isEmpty();
        assertThat(examineUntil(FLIGHT, 0.99)).noneMatch(each -> each.topic().equals("odometry tracking"));
    }

    @Test
    void aHeightThatNeverChangesIsAWarningOnlyIfTheVehicleClimbs() {
        companion.mistake = report -> report.positionM[2] = 0;
        assertThat(Telemetry.warnings(OUTDOORS.examine(FLIGHT, companion)))
                .anyMatch(each -> each.text().contains("z is always 0.00, while the height changes"));
        assertThat(Telemetry.warnings(OUTDOORS.examine(AT_REST, companion))).isEmpty();
    }

    @Test
    void aPositionThatTurnsNanIsMissingFromThenOn() {
        companion.mistake = report -> report.positionM[0] += report.progress < 0.45 ? 0 : Double.NaN;
        List<Finding> findings = OUTDOORS.examine(FLIGHT, companion);

        assertOnlyOutage(findings, "position is missing", 0.45, 1);
        assertThat(findings.toString()).contains("odometry scale").doesNotContain("has no position");
    }

    @Test
    void aPositionThatWasNeverSentIsNotAnOutage() {
        companion.mistake = report -> Arrays.fill(report.positionM, Double.NaN);
        assertThat(OUTDOORS.examine(FLIGHT, companion).toString())
                .contains("has no position")
                .doesNotContain("odometry tracking");
    }

    @Test
    void aStampInTheFutureHidesNoJumpAndMakesNone() {
        for (int jumpM : new int[] {0, 100}) {
            int[] sent = {0};
            companion.mistake = report -> {
                sent[0]++;
                report.stampUs += sent[0] == 400 ? 1_000_000 : 0;
                report.positionM[0] += sent[0] > 400 && sent[0] < 425 ? jumpM : 0;
            };
            assertThat(Telemetry.warnings(OUTDOORS.examine(FLIGHT, companion)))
                    .hasSize(jumpM == 0 ? 0 : 1)
                    .allMatch(each -> each.text().matches("it jumps by (99|100)\\.\\d+ m at .* in all: 2"));
        }
    }
}
