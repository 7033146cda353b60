package dev.hilrig.log;

/** Reads one format's records. */
interface RecordReader {
    /** Reads one record, and gives the sink whatever it holds. Returns false at the end. */
    boolean next(LogSink sink);

    /** Whether records have come whose description is lost. */
    default boolean lacksFormats() {
        return false;
    }
}
