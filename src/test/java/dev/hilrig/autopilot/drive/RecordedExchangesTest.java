package dev.hilrig.autopilot.drive;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.Pilot.Progress;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.StepSpec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The pilot must ask with the bytes that real firmware accepted, and understand what that answered. */
class RecordedExchangesTest {
    private static final Path FOLDER = Path.of("src", "test", "resources", "exchanges");

    @ParameterizedTest
    @ValueSource(strings = {"px4-1.16.0", "px4-1.17.0", "arducopter-4.5.1", "arducopter-4.7-dev"})
    void parametersPlansCommandsAndRefusalsWorkOverALinkThatLosesAndRepeats(String firmware) throws IOException {
        List<StepSpec> steps =
                Written.scenario(Files.readString(FOLDER.resolve("steps.yaml"))).steps();
        for (int seed = 0; seed < 30; seed++) {
            RecordedVehicle vehicle =
                    new RecordedVehicle(FOLDER.resolve(firmware + ".tlog"), seed == 0 ? 0 : 0.05, seed);
            List<Integer> results = new ArrayList<>();
            for (StepSpec step : steps.subList(0, steps.size() - 1)) {
                assertThat(vehicle.run(step.manoeuvre()))
                        .as("seed %d: %s", seed, vehicle.pilot.failure())
                        .isEqualTo(Progress.DONE);
                if (step.manoeuvre() instanceof Order.Command) {
                    results.add(vehicle.pilot.answer());
                }
            }
            assertThat(results).as("accepted, and unsupported").containsExactly(0, 3);

            assertThat(vehicle.run(steps.get(steps.size() - 1).manoeuvre())).isEqualTo(Progress.FAILED);
            assertThat(vehicle.pilot.failure()).contains("refused the mission (unsupported) after its USER_2");

            vehicle.pilot.finish();
            assertThat(vehicle.settle())
                    .as("seed %d: %s", seed, vehicle.pilot.failure())
                    .isEqualTo(Progress.DONE);
            assertThat(vehicle.changesToCome).isEmpty();
        }
    }
}
