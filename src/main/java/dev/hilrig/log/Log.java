package dev.hilrig.log;

import dev.hilrig.config.InputException;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;

/**
 * A flight log of any format, recognised by its content and read as a stream in constant memory. Damage is skipped and
 * counted, and a log that is cut short is read up to the cut. A failing disk gives an {@link java.io.UncheckedIOException}.
 */
public final class Log implements Closeable {
    /** The kinds of log. */
    public enum Format {
        TLOG("telemetry log"),
        ULOG("PX4 ULog"),
        DATAFLASH("ArduPilot DataFlash log");

        private final String label;

        Format(String label) {
            this.label = label;
        }

        public String label() {
            return label;
        }
    }

    private static final Pattern SERIAL_DEVICE = Pattern.compile("/dev/(tty|cu\\.|serial|pts/).*|(?i:COM\\d+)");
    private static final Pattern LINK = Pattern.compile("(?i)((udp|tcp)(in|out)?|serial):.*");
    private static final int RECORDS_BETWEEN_REPORTS = 4096;

    private final ByteWindow window;
    private final long size;
    private final Format format;
    private final RecordReader reader;

    private Log(String name, ByteWindow window, long size) {
        this.window = window;
        this.size = size;
        format = FormatDetector.formatOf(name, window);
        reader = switch (format) {
            case TLOG -> new TlogReader(window);
            case ULOG -> new UlogReader(name, window);
            case DATAFLASH -> new DataFlashReader(window);
        };
    }

    /** Opens a file, or throws an {@link InputException} that says why it is not a log. */
    public static Log open(Path path) throws IOException {
        if (Files.isDirectory(path)) {
            throw new InputException(path + ": is a folder, not a log");
        }
        // Reading one would wait for ever.
        if (SERIAL_DEVICE.matcher(path.toString()).matches()) {
            throw new InputException(path + ": is a serial port, not a log; bridge and doctor take it as --link");
        }
        if (LINK.matcher(path.toString()).matches() && !Files.exists(path)) {
            throw new InputException(path + ": is a link, not a log; bridge and doctor take it as --link");
        }
        InputStream in = Files.newInputStream(path);
        try {
            return of(path.toString(), in, Files.size(path));
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    /** Reads from a stream of {@code size} bytes; 0 if that is not known. The name is for messages. */
    public static Log of(String name, InputStream in, long size) {
        return new Log(name, new ByteWindow(in), size);
    }

    public Format format() {
        return format;
    }

    /** Reads one record, and gives the sink whatever it holds. Returns false at the end of the log. */
    public boolean next(LogSink sink) {
        return reader.next(sink);
    }

    /** Reads all that is left. */
    public void play(LogSink sink) {
        play(sink, share -> {});
    }

    /** Reads all that is left, and now and then tells the share that is done. */
    public void play(LogSink sink, DoubleConsumer progress) {
        for (long records = 1; next(sink); records++) {
            if (records % RECORDS_BETWEEN_REPORTS == 0) {
                progress.accept(progress());
            }
        }
    }

    /** The share that has been read, from 0 to 1. */
    public double progress() {
        return size <= 0 ? 0 : Math.min(1, (double) window.position() / size);
    }

    /** How many bytes so far belonged to no intact record. */
    public long skippedBytes() {
        return window.skipped();
    }

    @Override
    public void close() throws IOException {
        window.close();
    }
}
