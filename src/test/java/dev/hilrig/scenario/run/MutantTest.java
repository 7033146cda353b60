package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.Hook;
import dev.hilrig.bridge.LocalEstimate;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.sensor.GpsSample;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** The library catches broken filters, and its message points at what is broken. */
class MutantTest {
    private static String failure(String scenario, RunHooks hooks) {
        RunResult result = run(scenario, hooks);
        String lines = String.join("\n", VerdictLines.of(result));
        assertThat(result.verdict()).as(lines).isEqualTo(Verdict.FAIL);
        return lines;
    }

    private static RunResult run(String scenario, RunHooks hooks) {
        ScenarioSpec spec = ScenarioReader.read(Path.of("hil-configs/regression", scenario), Overrides.NONE)
                .get(0);
        return ScenarioRunner.run(spec, RunOptions.ofSeed(spec.seed()), hooks);
    }

    @Test
    void theUnbrokenWrapperPasses() {
        assertThat(run("honest-sigmas.yaml", RunHooks.NONE.withFilter(Mutant::new))
                        .verdict())
                .isEqualTo(Verdict.PASS);
    }

    /** With −H for H the gain changes sign and the covariance does not, which is to fuse the mirrored residual. */
    private static final class FlippedJacobian extends Mutant {
        private final Measurement.Kind kind;
        private final Innovation innovation = new Innovation();

        FlippedJacobian(Measurement.Kind kind) {
            this.kind = kind;
        }

        @Override
        public void fuse(Measurement measurement) {
            Vec3 measured = measurement.value.copy();
            if (measurement.kind == kind) {
                innovate(measurement, innovation);
                measurement.value.addScaled(innovation.residual, -2);
                innovate(measurement, innovation);
            }
            super.fuse(measurement);
            measurement.value.set(measured);
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"VELOCITY", "POSITION", "MAGNETIC_FIELD"})
    void aFlippedJacobianSign(Measurement.Kind kind) {
        assertThat(failure("honest-sigmas.yaml", RunHooks.NONE.withFilter(() -> new FlippedJacobian(kind))))
                .contains("moved the estimate away from it", "a Jacobian or the gain has the wrong sign");
    }

    @Test
    void fixTypeIgnored() {
        RunHooks blind =
                RunHooks.NONE.withOnBridge(bridge -> bridge.hooks().samples.add(next -> (hostUs, sample) -> {
                    if (sample instanceof GpsSample gps) {
                        gps.fixType = GpsSample.FIX_3D;
                    }
                    next.accept(hostUs, sample);
                }));
        assertThat(failure("gps-no-fix.yaml", blind))
                .containsPattern("\\d+ GPS reports without a fix were taken for fixes, so fix_type is ignored");
    }

    private static final class TenTimesOverconfident extends Mutant {
        @Override
        public void covariance(Part rows, Part columns, Mat3 result) {
            super.covariance(rows, columns, result);
            result.scale(0.01);
        }
    }

    @Test
    void tenTimesOverconfident() {
        assertThat(failure("honest-sigmas.yaml", RunHooks.NONE.withFilter(TenTimesOverconfident::new)))
                .contains("the filter is overconfident")
                .doesNotContain("Jacobian");
    }

    @Test
    void outputDelayedBy50Milliseconds() {
        assertThat(failure("output-timing.yaml", RunHooks.NONE.withOnBridge(MutantTest::delayOutput)))
                .containsPattern("the output is delayed: ODOMETRY leaves 5\\d ms after its IMU sample");
    }

    private static void delayOutput(Bridge bridge) {
        bridge.hooks().outgoing.add(next -> {
            Deque<LocalEstimate> held = new ArrayDeque<>();
            bridge.hooks().samples.add(onward -> (hostUs, sample) -> {
                onward.accept(hostUs, sample);
                releaseDue(held, bridge.estimate().timeUs, hostUs, next);
            });
            return (hostUs, estimate) -> held.add(estimate.copy());
        });
    }

    private static void releaseDue(Deque<LocalEstimate> held, long nowUs, long hostUs, Hook.Stage<LocalEstimate> next) {
        while (!held.isEmpty() && held.getFirst().timeUs + 50_000 <= nowUs) {
            next.accept(hostUs, held.removeFirst());
        }
    }
}
