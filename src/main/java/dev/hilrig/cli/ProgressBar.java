package dev.hilrig.cli;

import java.io.PrintWriter;
import java.util.Locale;

/** One line of progress, redrawn in place on a terminal. Elsewhere it prints a plain line every ten seconds. */
final class ProgressBar implements AutoCloseable {
    private static final int WIDTH = 30;
    private static final long TERMINAL_PERIOD_NS = 100_000_000L;
    private static final long LOG_PERIOD_NS = 10_000_000_000L;

    private final PrintWriter out;
    private final String label;
    private final boolean terminal = Terminal.isInteractive();
    private final long startNs = System.nanoTime();
    private long drawnNs = startNs;
    private int shownChars;

    ProgressBar(PrintWriter out, String label) {
        this.out = out;
        this.label = label;
    }

    /** Cheap enough to call often, and from any thread. */
    synchronized void update(long done, long total) {
        long nowNs = System.nanoTime();
        if (done >= total || nowNs - drawnNs < (terminal ? TERMINAL_PERIOD_NS : LOG_PERIOD_NS)) {
            return;
        }
        drawnNs = nowNs;
        double share = Math.min(1, (double) done / total);
        int filled = (int) (share * WIDTH);
        String left = share > 0 ? "  " + Math.round((nowNs - startNs) / 1e9 * (1 - share) / share) + " s left" : "";
        String line = String.format(
                Locale.ROOT,
                "%s [%s%s] %3.0f %%%s",
                label,
                "#".repeat(filled),
                "-".repeat(WIDTH - filled),
                100 * share,
                left);
        clear();
        out.print(terminal ? line : line + System.lineSeparator());
        out.flush();
        shownChars = terminal ? line.length() : 0;
    }

    /** Wipes the bar, so that something else can be printed; the next update draws it again. */
    synchronized void clear() {
        if (shownChars > 0) {
            out.print("\r" + " ".repeat(shownChars) + "\r");
            out.flush();
            shownChars = 0;
        }
    }

    @Override
    public void close() {
        clear();
    }
}
