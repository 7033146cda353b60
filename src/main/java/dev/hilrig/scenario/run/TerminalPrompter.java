package dev.hilrig.scenario.run;

import dev.hilrig.config.SafeText;
import java.io.EOFException;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.util.function.Consumer;

/** Shows a prompt and waits for Enter. It throws when the input has ended, since then nobody is at the bench. */
public record TerminalPrompter(PrintWriter out) implements Consumer<String> {
    @Override
    public void accept(String prompt) {
        out.println(">>> " + SafeText.forTerminal(prompt) + " Then press Enter.");
        out.flush();
        try {
            for (int typed = System.in.read(); typed != '\n'; typed = System.in.read()) {
                if (typed < 0) {
                    throw new EOFException("the input has ended");
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
