package dev.hilrig.config;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.atomic.AtomicLong;

/** Writes results so that each appears whole or not at all. Missing folders are made. */
public final class AtomicFiles {
    private static final AtomicLong DRAFTS = new AtomicLong();

    private AtomicFiles() {}

    /** Writes the content of a file. */
    @FunctionalInterface
    public interface Content {
        void writeTo(Writer out) throws IOException;
    }

    public static void write(Path file, String text) {
        write(file, out -> out.write(text));
    }

    public static void write(Path file, Content content) {
        try (PendingFile draft = draft(file)) {
            // Not Files.newBufferedWriter, which throws on half a surrogate pair.
            try (Writer out = new BufferedWriter(
                    new OutputStreamWriter(Files.newOutputStream(draft.path()), StandardCharsets.UTF_8))) {
                content.writeTo(out);
            }
            draft.publish();
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    /** Refuses a file whose folder cannot be written to, so that this does not come to light after an hour's work. */
    public static void checkWritable(Path file) {
        try (PendingFile probe = draft(file)) {
            Files.createFile(probe.path());
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    /** For content that is streamed: write to {@link PendingFile#path}, close that, then publish. */
    public static PendingFile draft(Path file) {
        Path folder = file.toAbsolutePath().getParent();
        try {
            if (folder != null && !Files.isDirectory(folder)) {
                Files.createDirectories(folder);
            }
        } catch (IOException e) {
            throw new InputException(folder + ": " + InputException.reason(e), e);
        }
        String name = ".hilrig-" + ProcessHandle.current().pid() + "-" + DRAFTS.incrementAndGet() + ".part";
        return new PendingFile(file.resolveSibling(name), file);
    }

    /** A hidden file beside its target. Closing it unpublished deletes it. */
    public record PendingFile(Path path, Path target) implements AutoCloseable {
        public void publish() {
            try {
                Files.move(path, target, StandardCopyOption.ATOMIC_MOVE);
            } catch (IOException e) {
                throw InputException.about(target, e);
            }
        }

        @Override
        public void close() {
            try {
                Files.deleteIfExists(path);
            } catch (IOException e) {
                throw InputException.about(path, e);
            }
        }
    }
}
