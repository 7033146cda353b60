package dev.hilrig.campaign.store;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTable;
import java.io.BufferedInputStream;
import java.io.BufferedOutputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Every value of a run's signals as CSV: a row for each instant, and a column for each signal that had a value. During the run the
 * values go to a binary spool file, because the columns are not known yet and a run in real time must not wait for formatting.
 */
public final class SignalCsv implements SignalSink, AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private static final class Column {
        final Signal signal;
        final int number;

        /** The values of the instant that is being written, which have no row yet. */
        final Deque<Double> waiting = new ArrayDeque<>();

        Column(Signal signal, int number) {
            this.signal = signal;
            this.number = number;
        }
    }

    private final Path file;
    private final SignalTable<Column> bySignal = new SignalTable<>();
    private final List<Column> columns = new ArrayList<>();
    private final AtomicFiles.PendingFile spoolFile;
    private final DataOutputStream spool;
    private @Nullable InputException failure;
    private long values;

    public SignalCsv(Path file) {
        this.file = file;
        spoolFile = AtomicFiles.draft(file);
        try {
            spool = new DataOutputStream(
                    new BufferedOutputStream(Files.newOutputStream(spoolFile.path()), BUFFER_BYTES));
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    /** A full disk is reported by {@link #finish}, so that a run with a vehicle ends in order. */
    @Override
    public void accept(Signal signal, double timeS, double value) {
        if (failure != null) {
            return;
        }
        Column column = bySignal.get(signal);
        try {
            spool.writeShort((column == null ? addColumn(signal) : column).number);
            spool.writeDouble(timeS);
            spool.writeDouble(value);
            values++;
        } catch (IOException e) {
            failure = InputException.about(file, e);
        }
    }

    /**
     * Writes the file, once the run is over.
     *
     * @throws InputException if any of it could not be written
     */
    public void finish() {
        closeSpool();
        if (failure != null) {
            throw failure;
        }
        AtomicFiles.write(file, this::writeTable);
    }

    @Override
    public void close() {
        closeSpool();
        spoolFile.close();
    }

    private Column addColumn(Signal signal) {
        Column column = bySignal.getOrCreate(signal, () -> new Column(signal, columns.size()));
        columns.add(column);
        return column;
    }

    private void closeSpool() {
        try {
            spool.close();
        } catch (IOException e) {
            failure = InputException.about(file, e);
        }
    }

    private void writeTable(Writer out) throws IOException {
        List<Column> byName = columns.stream()
                .sorted(Comparator.comparing(column -> column.signal.key()))
                .toList();
        out.write("time [s]");
        for (Column column : byName) {
            String unit = column.signal.unit().symbol().replace("²", "^2");
            String heading = column.signal.key() + (unit.isEmpty() ? "" : " [" + unit + "]");
            out.write("," + (heading.matches("[^,\"]*") ? heading : quoted(heading)));
        }
        out.write('\n');

        try (DataInputStream in =
                new DataInputStream(new BufferedInputStream(Files.newInputStream(spoolFile.path()), BUFFER_BYTES))) {
            double instantS = 0;
            for (long i = 0; i < values; i++) {
                Column column = columns.get(in.readUnsignedShort());
                double timeS = in.readDouble();
                if (timeS != instantS) {
                    writeInstant(out, instantS, byName);
                    instantS = timeS;
                }
                column.waiting.add(in.readDouble());
            }
            writeInstant(out, instantS, byName);
        }
    }

    /** A second value of one signal at one instant, as from a second satellite, goes into a second row. */
    private static void writeInstant(Writer out, double timeS, List<Column> columns) throws IOException {
        while (columns.stream().anyMatch(column -> !column.waiting.isEmpty())) {
            StringBuilder row = new StringBuilder().append(Math.round(timeS * 1e6) / 1e6);
            for (Column column : columns) {
                row.append(',');
                if (!column.waiting.isEmpty()) {
                    appendCell(row, column.signal, column.waiting.remove());
                }
            }
            out.append(row.append('\n'));
        }
    }

    private static void appendCell(StringBuilder row, Signal signal, double value) {
        double shown = signal.unit().fromSi(value);
        if (signal.type() == Signal.ValueType.WORD && !Double.isNaN(value)) {
            // A vehicle chooses the word, and a spreadsheet must not take it for a formula.
            String word = signal.format(value).replaceFirst("^(?=[-=+@\\t\\r])", "'");
            row.append(quoted(word));
        } else if (shown == (int) shown) {
            row.append((int) shown);
        } else {
            row.append((float) shown);
        }
    }

    private static String quoted(String text) {
        return '"' + text.replace("\"", "\"\"") + '"';
    }
}
