package dev.hilrig.cli;

/** Opens {@link Flags} to the fuzzer. */
public final class FlagParsers {
    private FlagParsers() {}

    public static void place(String text) {
        Flags.place("--origin", text);
    }
}
