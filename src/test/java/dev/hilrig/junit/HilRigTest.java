package dev.hilrig.junit;

import static dev.hilrig.scenario.Expect.signal;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.platform.engine.discovery.DiscoverySelectors.selectMethod;

import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.scenario.Fault;
import dev.hilrig.scenario.Scenario;
import dev.hilrig.scenario.SignalKeys;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.testkit.engine.EngineTestKit;

/** Runs a user's tests in an engine of their own, and looks at what JUnit is told. */
class HilRigTest {
    private static final Scenario AT_REST = Scenario.simulate("quadrotor").waitFor("3 s");
    private static final Duration PATIENCE = Duration.ofSeconds(60);

    @TempDir
    Path out;

    @Disabled("run by HilRigTest, and meant to fail in part")
    @ExtendWith(HilRig.class)
    static class UsersTests {
        @Test
        void passes(Rig rig) {
            rig.verify(AT_REST.expect(signal("tilt_error").below("3 deg").within("2 s")));
        }

        @Test
        void fails(Rig rig) {
            rig.verify(AT_REST.set("sensors: rough").expect(signal("tilt_error").below("0.001 deg")));
        }

        @Test
        void touchesNothing(Rig rig) {
            rig.verify(AT_REST.inject(Fault.sensor("tracker", "dropout"))
                    .expect(signal("tilt_error").below("3 deg")));
        }

        @Test
        void bringsItsOwnFilter(Rig rig) {
            rig.verify(AT_REST.filter(() -> Filters.create("attitude6"))
                    .expect(signal("horizontal_error").below("9 m")));
        }

        @Test
        void watches(Rig rig) {
            rig.start(Scenario.simulate("rate_table")
                    .waitFor("1 s")
                    .step("rotate: { axis: roll, angle: 40 deg }")
                    .waitFor("1 h"));
            await().atMost(PATIENCE).until(rig.holds(signal("roll").above("35 deg")));
            assertThat(rig.value("roll")).isBetween(0.6, 0.75);
        }

        @Test
        void waitsInVain(Rig rig) {
            rig.start(Scenario.simulate("quadrotor").waitFor("1 s"));
            await().atMost(PATIENCE).until(rig.holds(signal("tracker_nis").below("100")));
        }

        @Test
        void failsByItself(Rig rig) {
            rig.start(Scenario.simulate("quadrotor").waitFor("1 h"));
            await().atMost(PATIENCE).until(rig.holds(SignalKeys.HEADING_VALID.is(true)));
            assertThat(rig.value(SignalKeys.HEADING_VALID)).isZero();
        }

        @Test
        void leavesAnExpectationRunning(Rig rig) {
            rig.start(Scenario.simulate("quadrotor")
                    .waitFor("2 s")
                    .expect(signal("tilt_error").below("0.001 deg")));
        }
    }

    private Optional<Throwable> outcomeOf(String method) {
        return outcomeOf(method, false);
    }

    private Optional<Throwable> outcomeOf(String method, boolean keep) {
        return EngineTestKit.engine("junit-jupiter")
                .configurationParameter("hilrig.keep", String.valueOf(keep))
                .configurationParameter("junit.jupiter.conditions.deactivate", "*DisabledCondition")
                .configurationParameter("hilrig.out", out.toString())
                .selectors(selectMethod(UsersTests.class, method, Rig.class))
                .execute()
                .testEvents()
                .finished()
                .list()
                .get(0)
                .getRequiredPayload(TestExecutionResult.class)
                .getThrowable();
    }

    private List<Path> filesKept() throws IOException {
        try (Stream<Path> files = Files.walk(out)) {
            return files.filter(Files::isRegularFile).toList();
        }
    }

    @Test
    void aPassLeavesNothingBehind() throws IOException {
        assertThat(outcomeOf("passes")).isEmpty();
        assertThat(filesKept()).isEmpty();
    }

    @Test
    void aFailureNamesTheLineOfJavaAndKeepsItsTlog() throws IOException {
        assertThat(outcomeOf("fails").orElseThrow())
                .isInstanceOf(AssertionError.class)
                .hasMessageFindingMatch("FAIL  HilRigTest.java:\\d+  tilt_error below 0.001 deg");
        assertThat(filesKept())
                .filteredOn(file -> file.toString().endsWith(".tlog"))
                .hasSize(1);
    }

    @Test
    void aPassLeavesItsTlogAndSignalsOnRequest() throws IOException {
        assertThat(outcomeOf("passes", true)).isEmpty();
        assertThat(filesKept())
                .map(file -> file.toString().replaceFirst(".*[.]", ""))
                .containsExactlyInAnyOrder("tlog", "csv");
    }

    @Test
    void aTestThatDoesNotPassLinksToItsReport() {
        assertThat(reportIn(outcomeOf("fails").orElseThrow())).content().contains("FAIL", "tilt_error below 0.001 deg");
        assertThat(reportIn(outcomeOf("touchesNothing").orElseThrow()))
                .content()
                .contains("NO VERDICT", "tracker");
    }

    @Test
    void aTestsOwnFailureStaysWhatItIsAndGainsALink() {
        Throwable failure = outcomeOf("failsByItself").orElseThrow();

        assertThat(failure).isInstanceOf(AssertionError.class).hasMessageContaining("expected: 0.0");
        assertThat(reportIn(failure.getSuppressed()[0])).content().contains("quadrotor");
    }

    private static Path reportIn(Throwable failure) {
        String last = failure.getMessage().lines().reduce("", (before, line) -> line);
        assertThat(last).startsWith("report file:///");
        return Path.of(URI.create(last.substring("report ".length())));
    }

    @Test
    void noVerdictIsAnErrorAndNotASkip() {
        assertThat(outcomeOf("touchesNothing").orElseThrow())
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("touched nothing");
    }

    @Test
    void aFilterOfOnesOwnIsTheOneThatIsJudged() {
        assertThat(outcomeOf("bringsItsOwnFilter").orElseThrow())
                .hasMessageContaining("attitude6 does not estimate position");
    }

    @Test
    void awaitilitySeesLiveSignalsAndTheRunIsStoppedAfterwards() {
        assertThat(outcomeOf("watches")).isEmpty();
    }

    @Test
    void aLiveConditionWithoutValuesNeverHolds() {
        assertThat(outcomeOf("waitsInVain").orElseThrow()).hasMessageContaining("no live tracker_nis");
    }

    @Test
    void aStartedScenariosExpectationsAreNotForgotten() {
        assertThat(outcomeOf("leavesAnExpectationRunning").orElseThrow()).isInstanceOf(AssertionError.class);
    }
}
