package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Measurement.Kind;
import dev.hilrig.scenario.contract.ContractMonitor;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Sound filters pass {@code hil-configs/conformance}, broken ones fail it with their cause, and lesser ones are told so. */
class ConformanceTest {
    /** {@code -Dexam.seeds=N} tries the sound filters on more. */
    private static final int SEEDS = Integer.getInteger("exam.seeds", 1);

    static List<Path> exam() throws IOException {
        return filesIn("conformance");
    }

    static List<Path> library() throws IOException {
        return filesIn("regression").stream()
                .filter(file -> read(file).source().isRepeatable())
                .toList();
    }

    @ParameterizedTest
    @MethodSource("exam")
    void soundFiltersPassAsPlugIns(Path file) {
        for (String builtIn : List.of("mekf18", "eskf15", "ekf21", "dualquat")) {
            passes(read(file), builtIn, () -> new Mutant(builtIn));
        }
        passes(read(file), "textbook", TextbookEkf::new);
    }

    @ParameterizedTest
    @MethodSource("library")
    void theLibraryPassesWithItsFiltersAsPlugIns(Path file) {
        ScenarioSpec spec = read(file);
        passes(spec, spec.filter(), () -> new Mutant(spec.filter()));
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "FUSED_TWICE")
    void aBugFailsWithItsCause(FilterBug bug) {
        assertThat(lines("conformance/" + bug.scenario, bug::plant, Verdict.FAIL))
                .contains(bug.cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"mekf18", "eskf15", "ekf21", "dualquat"})
    void aSoundFilterIsAccusedOfNothing(String builtIn) {
        ContractMonitor monitor = new ContractMonitor(Filter.builtIn(builtIn));
        lines("conformance/lever-arm", () -> monitor, Verdict.PASS);
        assertThat(monitor.breaches()).isEmpty();
    }

    /** The manual names this miss. The NEES rises by less than the exam allows a sound filter. */
    @Test
    void fusingTwiceIsMissed() {
        lines("conformance/" + FilterBug.FUSED_TWICE.scenario, FilterBug.FUSED_TWICE::plant, Verdict.PASS);
    }

    @Test
    void aBuiltInFilterIsHeldToTheContractToo() {
        lines("conformance/contract", null, Verdict.PASS);
    }

    @Test
    void aStateThatIsNotEstimatedIsNamed() {
        assertThat(lines("conformance/lever-arm", () -> Filter.builtIn("attitude6"), Verdict.NO_VERDICT))
                .contains("attitude6 does not estimate position and velocity, which this needs");
    }

    @Test
    void aHeadingFromMotionNeedsAVelocity() {
        assertThat(lines("conformance/no-compass", () -> Filter.builtIn("attitude6"), Verdict.NO_VERDICT))
                .contains("attitude6 does not estimate a velocity, which a heading needs without a compass");
    }

    @Test
    void aMeasurementThatIsNotTakenIsNamed() {
        Supplier<Filter> noTracker = () -> Mutations.declining(each -> each.kind == Kind.ATTITUDE);
        assertThat(lines("conformance/tracker", noTracker, Verdict.NO_VERDICT))
                .contains("mutant does not take tracker measurements, which this needs");
        assertThat(lines("regression/raw-gnss", TextbookEkf::new, Verdict.NO_VERDICT))
                .contains("textbook does not take pseudorange measurements, which this needs");
    }

    @Test
    void eachBuiltInFilterIsNewAndAnUnknownNameIsRefused() {
        assertThat(Filter.builtIn("EKF21").name()).isEqualTo("ekf21");
        assertThat(Filter.builtIn("ekf21")).isNotSameAs(Filter.builtIn("ekf21"));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Filter.builtIn("ukf"))
                .withMessageContainingAll("'ukf'", "mekf18");
    }

    private static void passes(ScenarioSpec spec, String name, Supplier<Filter> filter) {
        for (int i = 0; i < SEEDS; i++) {
            RunResult result = run(spec, spec.seed() + i, filter);
            assertThat(result.verdict()).as("%s: %s", name, text(result)).isEqualTo(Verdict.PASS);
        }
    }

    private static String lines(String scenario, @Nullable Supplier<Filter> filter, Verdict expected) {
        ScenarioSpec spec = read(Path.of("hil-configs", scenario + ".yaml"));
        RunResult result = run(spec, spec.seed(), filter);
        assertThat(result.verdict()).as(text(result)).isEqualTo(expected);
        return text(result);
    }

    private static RunResult run(ScenarioSpec spec, long seed, @Nullable Supplier<Filter> filter) {
        return ScenarioRunner.run(spec, RunOptions.ofSeed(seed), RunHooks.NONE.withFilter(filter));
    }

    private static String text(RunResult result) {
        return String.join(" ", VerdictLines.of(result)).replaceAll(" +", " ");
    }

    private static ScenarioSpec read(Path file) {
        return ScenarioReader.read(file, Overrides.NONE).get(0);
    }

    private static List<Path> filesIn(String folder) throws IOException {
        try (Stream<Path> files = Files.list(Path.of("hil-configs", folder))) {
            return files.sorted().toList();
        }
    }
}
