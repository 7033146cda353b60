package dev.hilrig.campaign.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.MappingIterator;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.StoredRecords;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** Reads a stretch of runs.jsonl, one record at a time. */
public final class RunsFile implements Iterator<RunRecord>, AutoCloseable {
    public static final String NAME = "runs.jsonl";

    private final Path file;
    private final MappingIterator<RunRecord> records;
    private long left;

    /** Starts at a byte offset where a line starts, and gives {@code count} records. */
    RunsFile(Path file, long offset, long count) {
        this.file = file;
        left = count;
        try {
            records = Json.MAPPER
                    .readerFor(RunRecord.class)
                    .readValues(Channels.newInputStream(FileChannel.open(file).position(offset)));
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    @Override
    public boolean hasNext() {
        return left > 0;
    }

    @Override
    public RunRecord next() {
        if (left-- <= 0) {
            throw new NoSuchElementException();
        }
        try {
            RunRecord record = records.nextValue();
            if (!StoredRecords.isWhole(record)
                    || record.consistency().values().stream().anyMatch(each -> each.degreesOfFreedom() < 1)) {
                throw unreadable(null);
            }
            return record;
        } catch (JsonProcessingException | NoSuchElementException e) {
            throw unreadable(e);
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    @Override
    public void close() {
        try {
            records.close();
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
    }

    private InputException unreadable(@Nullable Exception cause) {
        return new InputException(file + ": not a list of runs that this version of hilrig can read", cause);
    }
}
