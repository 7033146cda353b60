package dev.hilrig.testing;

import dev.hilrig.cli.Hilrig;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;

/** What one command line, run in this JVM, printed and returned. */
public record Cli(int exitCode, String out, String err) {
    public static Cli run(Object... args) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        String[] words = Arrays.stream(args).map(String::valueOf).toArray(String[]::new);
        int exitCode = Hilrig.execute(new PrintWriter(out), new PrintWriter(err), words);
        return new Cli(exitCode, out.toString(), err.toString());
    }
}
