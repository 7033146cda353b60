package dev.hilrig.nav;

import java.nio.file.Path;

/** The noises, delays and mountings that a navigator starts from. Immutable. */
public final class Tuning {
    private Tuning() {}

    public static Tuning defaults() {
        return new Tuning();
    }

    /** The defaults, changed by what the file sets. */
    public static Tuning read(Path file) {
        return defaults();
    }
}
