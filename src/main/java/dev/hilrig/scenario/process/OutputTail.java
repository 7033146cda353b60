package dev.hilrig.scenario.process;

import dev.hilrig.config.SafeText;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The end of what a program prints. It reads all the time, so that the program never blocks, and keeps only that end. */
final class OutputTail {
    private static final int KEPT_BYTES = 2048;
    private static final int LINES = 5;
    private static final int LONGEST_TEXT = 600;
    private static final long DRAIN_MS = 200;

    private final byte[] ring = new byte[KEPT_BYTES];
    private final Thread reader;
    private long count;

    OutputTail(InputStream output) {
        reader = new Thread(() -> read(output), "hilrig-program-output");
        reader.setDaemon(true);
        reader.start();
    }

    /** Gives the last words of a program that has ended a moment to arrive. */
    void drain() {
        try {
            reader.join(DRAIN_MS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** As a clause to append. */
    synchronized String inWords() {
        byte[] bytes = new byte[(int) Math.min(count, KEPT_BYTES)];
        for (int i = 0; i < bytes.length; i++) {
            bytes[i] = ring[(int) ((count - bytes.length + i) % KEPT_BYTES)];
        }
        List<String> lines = new String(bytes, StandardCharsets.UTF_8)
                .lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty())
                .toList();
        String text = String.join(" | ", lines.subList(Math.max(0, lines.size() - LINES), lines.size()));
        if (text.isEmpty()) {
            return "; it printed nothing";
        }
        String end = text.length() > LONGEST_TEXT ? "..." + text.substring(text.length() - LONGEST_TEXT) : text;
        return "; it last printed \"" + SafeText.forTerminal(end) + '"';
    }

    private void read(InputStream output) {
        byte[] bytes = new byte[1 << 14];
        try (output) {
            for (int length = output.read(bytes); length >= 0; length = output.read(bytes)) {
                keep(bytes, length);
            }
        } catch (IOException closed) {
            return;
        }
    }

    private synchronized void keep(byte[] bytes, int length) {
        for (int i = Math.max(0, length - KEPT_BYTES); i < length; i++) {
            ring[(int) (count++ % KEPT_BYTES)] = bytes[i];
        }
    }
}
