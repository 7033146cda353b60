package dev.hilrig.cli;

import java.io.Console;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** The terminal that an output stream goes to. */
record Terminal(int columns, boolean colour) {
    static final int STANDARD_OUTPUT = 1;
    static final int STANDARD_ERROR = 2;

    private static final int USUAL_COLUMNS = 80;

    /**
     * Empty if the stream goes to a file or a pipe. Java knows neither a terminal's width nor where each single stream goes, so a
     * shell is given the stream and asked.
     */
    static Optional<Terminal> at(int descriptor) {
        boolean output = descriptor == STANDARD_OUTPUT;
        ProcessBuilder shell = output
                ? new ProcessBuilder("/bin/sh", "-c", "test -t 1 && { stty size <&1 >&2; true; }")
                        .redirectOutput(Redirect.INHERIT)
                : new ProcessBuilder("/bin/sh", "-c", "test -t 2 && { stty size <&2 2>&1; true; }")
                        .redirectError(Redirect.INHERIT);
        try {
            Process process = shell.start();
            try (InputStream answer = output ? process.getErrorStream() : process.getInputStream()) {
                String size = new String(answer.readAllBytes(), StandardCharsets.UTF_8);
                return process.onExit().join().exitValue() == 0
                        ? Optional.of(of(size, System.getenv()))
                        : Optional.empty();
            }
        } catch (IOException e) {
            // No shell, as on Windows.
            return output && isInteractive() ? Optional.of(of("", System.getenv())) : Optional.empty();
        }
    }

    /** {@code size} is rows and columns, as stty prints them; a serial console has 0 of each. */
    static Terminal of(String size, Map<String, String> environment) {
        int columns = Stream.of(
                        environment.getOrDefault("COLUMNS", ""), size.strip().replaceFirst("^\\d+ ", ""))
                .filter(text -> text.matches("[1-9]\\d{0,4}"))
                .mapToInt(Integer::parseInt)
                .findFirst()
                .orElse(USUAL_COLUMNS);
        return new Terminal(
                columns,
                knowsEscapes(environment)
                        && environment.getOrDefault("NO_COLOR", "").isEmpty());
    }

    /** The old Windows console does not; it sets no TERM, and neither does Windows Terminal, which does. */
    static boolean knowsEscapes(Map<String, String> environment) {
        String term = environment.getOrDefault("TERM", "");
        return term.isEmpty() ? environment.containsKey("WT_SESSION") : !term.equals("dumb");
    }

    /** Whether a person is watching, so that a line may be redrawn. */
    @SuppressWarnings("SystemConsoleNull")
    static boolean isInteractive() {
        Console console = System.console();
        try {
            // From Java 22 on there may be a console although output is redirected.
            return console != null
                    && (Runtime.version().feature() < 22
                            || (Boolean) Console.class.getMethod("isTerminal").invoke(console));
        } catch (ReflectiveOperationException e) {
            return false;
        }
    }
}
