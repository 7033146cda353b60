package dev.hilrig.sensor.selection;

/** Why a source is of no use. */
enum SourceFailure {
    NONE(""),
    UNHEALTHY("is marked as unhealthy"),
    ZERO("reads zero"),
    ABSURD("gives impossible values"),
    NO_FIX("has no usable fix"),
    FROZEN("is frozen"),
    SILENT("has fallen silent");

    /** It follows the source's name. */
    final String words;

    SourceFailure(String words) {
        this.words = words;
    }
}
