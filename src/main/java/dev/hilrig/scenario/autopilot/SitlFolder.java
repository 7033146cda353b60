package dev.hilrig.scenario.autopilot;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An empty folder for one SITL run. What the program printed, and its flight log, end up beside the run's tlog. */
final class SitlFolder implements AutoCloseable {
    private static final List<String> FLIGHT_LOGS = List.of(".ulg", ".bin");

    private final Path folder = Files.createTempDirectory("hilrig-sitl");
    private final @Nullable Path tlog;

    SitlFolder(@Nullable Path tlog) throws IOException {
        this.tlog = tlog;
    }

    Path path() {
        return folder;
    }

    /** Where the program prints to. It is in its final place from the start, so that it can be watched. */
    Path output() throws IOException {
        return tlog == null ? folder.resolve("output.txt") : beside(tlog, ".sitl.txt");
    }

    @Override
    public void close() throws IOException {
        List<Path> all;
        try (Stream<Path> walk = Files.walk(folder)) {
            all = walk.sorted(Comparator.reverseOrder()).toList();
        }
        // ArduPilot keeps its parameters in eeprom.bin, so only what lies in a folder of logs counts.
        for (String ending : FLIGHT_LOGS) {
            Path newest = all.stream()
                    .filter(file -> folder.relativize(file).toString().startsWith("log"))
                    .filter(file -> file.toString().toLowerCase(Locale.ROOT).endsWith(ending))
                    .findFirst()
                    .orElse(null);
            if (tlog != null && newest != null) {
                Files.move(newest, beside(tlog, ending), StandardCopyOption.REPLACE_EXISTING);
            }
        }
        for (Path path : all) {
            Files.deleteIfExists(path);
        }
    }

    private static Path beside(Path tlog, String ending) throws IOException {
        Path file = tlog.toAbsolutePath()
                .resolveSibling(tlog.getFileName().toString().replaceFirst("\\.tlog$", "") + ending);
        Files.createDirectories(file.getParent());
        return file;
    }
}
