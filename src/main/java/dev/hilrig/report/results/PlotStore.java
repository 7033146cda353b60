package dev.hilrig.report.results;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.report.html.Plots;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The plots of each scenario's worst run, kept on disk until the report is made, and in a shard for {@code merge}. */
final class PlotStore implements AutoCloseable {
    static final String NAME = "plots.zip";

    private static final LocalDateTime SAME_EVERY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Path file;
    private final ZipOutputStream zip;

    PlotStore(Path file) throws IOException {
        this.file = file;
        zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
    }

    static Plots read(Path file, long run) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(run + ".json");
            if (entry == null) {
                throw new InputException(file + ": from another campaign than its summary.json");
            }
            try (InputStream in = zip.getInputStream(entry)) {
                return Json.MAPPER.readValue(in, Plots.class);
            }
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    void add(long run, Plots plots) {
        try {
            ZipEntry entry = new ZipEntry(run + ".json");
            entry.setTimeLocal(SAME_EVERY_TIME);
            zip.putNextEntry(entry);
            Json.MAPPER.writeValue(zip, plots);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
