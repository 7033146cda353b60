package dev.hilrig.campaign.store;

import dev.hilrig.config.InputException;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** The plots of each scenario's worst run, kept on disk until the report is made, and in a shard for {@code merge}. */
final class PlotStore implements AutoCloseable {
    static final String NAME = "plots.zip";

    private static final int MAX_BYTES = 64 << 20;
    private static final LocalDateTime SAME_EVERY_TIME = LocalDateTime.of(2000, 1, 1, 0, 0);

    private final Path file;
    private final ZipOutputStream zip;

    PlotStore(Path file) throws IOException {
        this.file = file;
        zip = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(file)));
        zip.setLevel(Deflater.BEST_SPEED);
    }

    static byte[] read(Path file, long run) {
        try (ZipFile zip = new ZipFile(file.toFile())) {
            ZipEntry entry = zip.getEntry(run + ".json");
            if (entry == null) {
                throw new InputException(file + ": from another campaign than its summary.json");
            }
            try (InputStream in = zip.getInputStream(entry)) {
                byte[] plots = in.readNBytes(MAX_BYTES + 1);
                if (plots.length > MAX_BYTES) {
                    throw new InputException(
                            file + ": the plots of run " + run + " are larger than the limit of 64 MiB");
                }
                return plots;
            }
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    void add(long run, byte[] plots) {
        try {
            ZipEntry entry = new ZipEntry(run + ".json");
            entry.setTimeLocal(SAME_EVERY_TIME);
            zip.putNextEntry(entry);
            zip.write(plots);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
