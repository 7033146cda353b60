package dev.hilrig.rinex;

import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The epochs of several files in order, each time once, with one of them in memory. */
final class EpochStream implements AutoCloseable {
    private final Iterator<ObservationSurvey> files;
    private @Nullable ObservationReader reader;
    private @Nullable ObservedEpoch waiting;
    private long takenNs;

    EpochStream(List<ObservationSurvey> files) {
        this.files = files.iterator();
    }

    /** The next epoch, unless it is after {@code nowNs} or there is none. */
    @Nullable
    ObservedEpoch takeUpTo(long nowNs) {
        while (waiting == null || waiting.timeNs() <= takenNs) {
            waiting = reader == null ? null : reader.next();
            if (waiting == null) {
                close();
                if (!files.hasNext()) {
                    return null;
                }
                reader = new ObservationReader(RinexLines.open(files.next().file));
            }
        }
        if (waiting.timeNs() > nowNs) {
            return null;
        }
        takenNs = waiting.timeNs();
        return waiting;
    }

    /** The time of the last epoch that was taken; 0 before the first. */
    long takenNs() {
        return takenNs;
    }

    @Override
    public void close() {
        if (reader != null) {
            reader.close();
            reader = null;
        }
    }
}
