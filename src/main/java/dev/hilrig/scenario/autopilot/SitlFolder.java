package dev.hilrig.scenario.autopilot;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An empty folder for one SITL run. What the program printed, and its flight log, end up beside the run's tlog. */
final class SitlFolder implements AutoCloseable {
    private static final List<String> FLIGHT_LOGS = List.of(".ulg", ".bin");
    private static final long LOOK_PERIOD_NS = 1_000_000_000;
    private static final long LARGEST_BYTES = 2L << 30;
    private static final long LEAST_FREE_BYTES = 256L << 20;

    private final Path folder = Files.createTempDirectory("hilrig-sitl");
    private final @Nullable Path tlog;
    private long lookedNs = System.nanoTime();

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

    /** Says so when the program has written too much, or the disk is nearly full. It looks once a second. */
    Optional<String> overflow() {
        if (System.nanoTime() - lookedNs < LOOK_PERIOD_NS) {
            return Optional.empty();
        }
        lookedNs = System.nanoTime();
        try (Stream<Path> walk = Files.walk(folder)) {
            long bytes = Stream.concat(walk, Stream.of(output()))
                    .distinct()
                    .filter(file -> Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
            if (bytes > LARGEST_BYTES) {
                return Optional.of("the SITL's logs and output passed the limit of 2 GiB; make it log less");
            }
            return Files.getFileStore(folder).getUsableSpace() < LEAST_FREE_BYTES
                    ? Optional.of("less than 256 MiB are free for the SITL's logs in " + folder.getParent())
                    : Optional.empty();
        } catch (IOException | UncheckedIOException changedMeanwhile) {
            return Optional.empty();
        }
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
