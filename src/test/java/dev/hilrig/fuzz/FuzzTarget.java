package dev.hilrig.fuzz;

import dev.hilrig.log.MadeLogs;
import dev.hilrig.rinex.RinexFuzzer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * Every parser of outside input, with good inputs to start from. A target tells whether its input was accepted, and throws for
 * anything but a refusal in words.
 */
public enum FuzzTarget {
    FRAMES(FrameFuzzer::reads, FrameFuzzer::seeds),
    MESSAGES(LogFuzzer::readsAsMessages, FuzzSeeds::messages),
    TLOG(LogFuzzer::readsQuickly, () -> FuzzSeeds.logs(MadeLogs.tlog())),
    CAPTURE(LogFuzzer::readsQuickly, () -> FuzzSeeds.logs(MadeLogs.capture())),
    ULOG(LogFuzzer::readsQuickly, () -> FuzzSeeds.logs(MadeLogs.ulog(), MadeLogs.appendedUlog(9))),
    DATAFLASH(LogFuzzer::readsQuickly, () -> FuzzSeeds.logs(MadeLogs.dataFlash())),
    DATAFLASH_TEXT(LogFuzzer::readsQuickly, () -> FuzzSeeds.logs(MadeLogs.dataFlashText())),
    GZIP(
            LogFuzzer::readsQuickly,
            () -> FuzzSeeds.logs(MadeLogs.tlog(), MadeLogs.ulog(), MadeLogs.dataFlashText()).stream()
                    .map(MadeLogs::gzipped)
                    .toList()),
    RINEX(FileFuzzer::readsRinex, RinexFuzzer::seeds),
    SCENARIO(FileFuzzer::readsScenario, FuzzSeeds::scenarios),
    TUNING(FileFuzzer::readsTuning, () -> FuzzSeeds.yamlIn("hil-configs/tunings")),
    SENSORS(FileFuzzer::readsSensors, () -> FuzzSeeds.yamlIn("hil-configs/sensors")),
    PLAN(FileFuzzer::readsMission, FuzzSeeds::plans),
    WAYPOINTS(FileFuzzer::readsMission, FuzzSeeds::waypoints),
    PARAMETERS(FileFuzzer::readsParameters, FuzzSeeds::parameters),
    EVENTS(FileFuzzer::readsEvents, FuzzSeeds::events),
    RESULTS(ResultFuzzer::reads, ResultFuzzer::seeds),
    QUANTITIES(WordFuzzer::readsQuantity, FuzzSeeds::quantities),
    SIGNALS(WordFuzzer::readsSignal, FuzzSeeds::signals),
    ADDRESSES(WordFuzzer::readsAddress, FuzzSeeds::addresses);

    private static FuzzTarget chosen;

    @SuppressWarnings("ImmutableEnumChecker") // Neither has any state.
    private final Predicate<byte[]> parser;

    @SuppressWarnings("ImmutableEnumChecker")
    private final Supplier<List<byte[]>> seeds;

    FuzzTarget(Predicate<byte[]> parser, Supplier<List<byte[]>> seeds) {
        this.parser = parser;
        this.seeds = seeds;
    }

    /** Writes the seeds of the target that is named first into the folder that is named second. */
    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of(args[1]));
        List<byte[]> all = named(args[0]).seeds();
        for (int i = 0; i < all.size(); i++) {
            Files.write(folder.resolve("seed-" + i), all.get(i));
        }
    }

    /** Takes Jazzer's {@code --target_args}. */
    public static void fuzzerInitialize(String[] args) {
        chosen = named(args[0]);
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        chosen.accepts(bytes);
    }

    boolean accepts(byte[] bytes) {
        return parser.test(bytes);
    }

    List<byte[]> seeds() {
        return seeds.get();
    }

    private static FuzzTarget named(String name) {
        return valueOf(name.toUpperCase(Locale.ROOT));
    }
}
