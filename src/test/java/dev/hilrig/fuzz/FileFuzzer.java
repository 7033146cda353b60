package dev.hilrig.fuzz;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Px4Events;
import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.autopilot.mission.PlanPart;
import dev.hilrig.autopilot.parameter.ParameterFile;
import dev.hilrig.config.InputException;
import dev.hilrig.config.TextFiles;
import dev.hilrig.config.YamlNode;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Geodetic;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.rinex.RinexFuzzer;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.sim.sensors.SensorProfile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Any bytes are either a file of that kind, which can then be used, or one sentence that names the file. */
final class FileFuzzer {
    static final Path SCRATCH = Path.of(System.getProperty("hilrig.fuzz.scratch", "target/fuzz/scratch"));

    private static final String NAME = "fuzz.txt";
    private static final Geodetic HOME = Geodetic.ofDegrees(47.4, 8.5, 488);
    private static final int EVENT_ARGUMENTS = 40;

    private FileFuzzer() {}

    /** Nothing is run. */
    static boolean readsScenario(byte[] bytes) {
        return reads(bytes, text -> ScenarioReader.read(ScenarioDraft.of(YamlNode.read(NAME, text)), Overrides.NONE));
    }

    static boolean readsTuning(byte[] bytes) {
        return reads(
                bytes,
                text -> new Navigator(
                        Filters.create(Filters.DEFAULT), Tuning.defaults().with(YamlNode.read(NAME, text))));
    }

    static boolean readsSensors(byte[] bytes) {
        return reads(bytes, text -> SensorProfile.read(YamlNode.read(NAME, text)));
    }

    static boolean readsMission(byte[] bytes) {
        return reads(bytes, text -> {
            FlightPlan plan = FlightPlan.read(NAME, text);
            for (PlanPart part : PlanPart.values()) {
                plan.itemsFor(part, Autopilot.PX4, HOME);
                plan.itemsFor(part, Autopilot.ARDUPILOT, HOME);
            }
        });
    }

    static boolean readsParameters(byte[] bytes) {
        return reads(bytes, text -> ParameterFile.read(NAME, text).inEverySpelling(Autopilot.ARDUPILOT));
    }

    static boolean readsRinex(byte[] bytes) {
        Path file = write(SCRATCH.resolve("fuzz.rnx"), bytes);
        return isAccepted(file.toString(), () -> RinexFuzzer.solve(file));
    }

    /** PX4's table of events. The same bytes serve as an event's arguments. */
    static boolean readsEvents(byte[] bytes) {
        Path table = write(SCRATCH.resolve("events.json"), bytes);
        double[] arguments = IntStream.range(bytes.length - EVENT_ARGUMENTS, bytes.length)
                .mapToDouble(i -> i < 0 ? 0 : bytes[i] & 0xFF)
                .toArray();
        return isAccepted(
                table.toString(),
                () -> new Px4Events(table)
                        .textOf(new FrameWriter(1, 1)
                                .write(new AnyMessage("EVENT")
                                        .set("id", 0x1000005)
                                        .set("arguments", arguments))));
    }

    /** False if the reader refuses its input, which it must do by naming that file or one that the file names. */
    static boolean isAccepted(String name, Runnable reader) {
        try {
            reader.run();
            return true;
        } catch (InputException e) {
            if (!e.getMessage().startsWith(name) && !e.getMessage().matches("(?s)[^:]+:\\d+: .*")) {
                throw new AssertionError("the refusal does not name the file: " + e.getMessage(), e);
            }
            return false;
        }
    }

    static Path write(Path file, byte[] bytes) {
        try {
            Files.createDirectories(file.getParent());
            return Files.write(file, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static boolean reads(byte[] bytes, Consumer<String> reader) {
        return isAccepted(NAME, () -> reader.accept(TextFiles.decode(NAME, bytes)));
    }
}
