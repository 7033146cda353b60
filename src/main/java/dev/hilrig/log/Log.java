package dev.hilrig.log;

import dev.hilrig.config.InputException;
import dev.hilrig.log.FormatDetector.Encoding;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;

/**
 * A flight log of any format, recognised by its content and read as a stream in constant memory. Damage is skipped and
 * counted, and a log that is cut short is read up to the cut. A failing disk gives an {@link java.io.UncheckedIOException},
 * and a log that proves unreadable on the way an {@link InputException}.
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

    private final LogBytes bytes;
    private final ByteWindow window;
    private final long size;
    private final Encoding encoding;
    private final RecordReader reader;

    private Log(String name, InputStream in, long size) {
        this.size = size;
        bytes = new LogBytes(name, in);
        window = new ByteWindow(bytes);
        if (!window.has(1)) {
            throw new InputException(
                    name + (bytes.isCutShort() ? ": the gzip data is cut short at its start" : ": the file is empty"));
        }
        encoding = FormatDetector.encodingOf(name, window);
        reader = switch (encoding) {
            case TLOG -> new TlogReader(window);
            case CAPTURE -> new CaptureReader(window);
            case ULOG -> new UlogReader(name, window);
            case DATAFLASH -> new DataFlashReader(name, window);
            case DATAFLASH_TEXT -> new DataFlashReader(name, new ByteWindow(new DataFlashText(window)));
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
        return new Log(name, in, size);
    }

    public Format format() {
        return encoding.format;
    }

    /** The format, and how it is stored. */
    public String description() {
        return (bytes.isGzipped() ? "gzipped " : "") + encoding.label;
    }

    /** Whether the times that the sink is given are a host's. If not, they are made from the vehicle's own stamps. */
    public boolean hasHostStamps() {
        return encoding == Encoding.TLOG;
    }

    /** What has been found to be missing, beyond the {@link #skippedBytes}; empty if nothing has. */
    public String loss() {
        return reader.lacksFormats()
                ? "some of its FMT records are lost, and with them every record of their kinds"
                : bytes.isCutShort() ? "its gzip data is cut short" : "";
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
        return size <= 0 ? 0 : Math.min(1, (double) bytes.fileBytes() / size);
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
