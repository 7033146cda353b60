package dev.hilrig.log;

/** Tells DataFlash records that nothing describes from noise: their headers follow each other within a record's length. */
final class RecordChain {
    private static final int ENOUGH_LINKS = 10;

    private long lastAt = Long.MIN_VALUE / 2;
    private long links;

    void headerAt(long position) {
        links += position - lastAt <= DataFlashReader.LONGEST_RECORD ? 1 : 0;
        lastAt = position;
    }

    /** Takes a record that is intact, and so only anchors the next. */
    void recordAt(long position) {
        lastAt = position;
    }

    boolean isLong() {
        return links >= ENOUGH_LINKS;
    }
}
