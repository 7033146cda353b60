package dev.hilrig.log;

/** Turns one kind of record of an on-board log into whatever it holds for us. */
@FunctionalInterface
interface Topic {
    Topic IGNORED = (record, sink) -> {};

    /** Reads the record at the start of the window, which is as long as its layout says. */
    void read(ByteWindow record, LogSink sink);
}
