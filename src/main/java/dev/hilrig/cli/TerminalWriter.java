package dev.hilrig.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** All that a command prints passes through here. For a terminal, each finished line is wrapped and its label is coloured. */
final class TerminalWriter extends Writer {
    /** A width at which picocli, which would break words at dots and hyphens, leaves its lines whole. */
    static final int UNWRAPPED_COLUMNS = 2000;

    /** What wipes a progress bar or a status line before the text, the text, and the end of the line. */
    private static final Pattern LINE = Pattern.compile("(?s)((?:.*\r(?!\n)(?:\u001b\\[K)?)?)(.*?)(\r?\n)");

    /** The words that begin a line, and the parameters of their "select graphic rendition". */
    private record LabelStyle(Pattern label, String rendition) {
        LabelStyle(String label, String rendition) {
            this(Pattern.compile("^(?:" + label + ")"), rendition);
        }
    }

    private static final List<LabelStyle> STYLES = List.of(
            new LabelStyle("(PASS|OK|valid)(?=  )", "1;32"),
            new LabelStyle("(FAIL|REGRESSION)(?=  )|hilrig:", "1;31"),
            new LabelStyle("(NO VERDICT|WARN)(?=  )|[Ww]arning:", "1;33"),
            new LabelStyle("(NOTE|note)(?=  )", "36"),
            new LabelStyle("Usage:|Commands:$|Exit codes:$", "1"));

    private final Writer out;
    private final LineWrapper wrapper;
    private final boolean colour;
    private final StringBuilder pending = new StringBuilder();

    TerminalWriter(Writer out, Terminal terminal, List<String> arguments) {
        this.out = out;
        wrapper = new LineWrapper(terminal.columns(), arguments);
        colour = terminal.colour();
    }

    static PrintWriter standardOutput(String... arguments) {
        // A person reads help, even through a pipe.
        boolean help = Stream.of(arguments).anyMatch(Set.of("-h", "--help")::contains);
        Optional<Terminal> pager = help ? Optional.of(Terminal.of("", Map.of())) : Optional.empty();
        return open(System.out, Terminal.at(Terminal.STANDARD_OUTPUT).or(() -> pager), arguments);
    }

    static PrintWriter standardError(String... arguments) {
        return open(System.err, Terminal.at(Terminal.STANDARD_ERROR), arguments);
    }

    private static PrintWriter open(OutputStream stream, Optional<Terminal> terminal, String... arguments) {
        Writer plain = new OutputStreamWriter(stream, StandardCharsets.UTF_8);
        return new PrintWriter(
                terminal.isPresent() ? new TerminalWriter(plain, terminal.get(), List.of(arguments)) : plain, true);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        for (int i = offset; i < offset + length; i++) {
            pending.append(text[i]);
            if (text[i] == '\n') {
                out.write(render(takePending()));
            }
        }
    }

    /** An unfinished line is one that will be redrawn, and goes out as it is. */
    @Override
    public void flush() throws IOException {
        out.write(takePending());
        out.flush();
    }

    @Override
    public void close() throws IOException {
        flush();
        out.close();
    }

    private String takePending() {
        String text = pending.toString();
        pending.setLength(0);
        return text;
    }

    private String render(String line) {
        Matcher parts = LINE.matcher(line);
        if (!parts.matches()) {
            return line;
        }
        String text = String.join(parts.group(3), wrapper.wrap(parts.group(2)));
        return parts.group(1) + (colour ? coloured(text) : text) + parts.group(3);
    }

    private static String coloured(String text) {
        for (LabelStyle style : STYLES) {
            Matcher label = style.label().matcher(text);
            if (label.lookingAt()) {
                return "\u001b[" + style.rendition() + "m" + label.group() + "\u001b[0m" + text.substring(label.end());
            }
        }
        return text;
    }
}
