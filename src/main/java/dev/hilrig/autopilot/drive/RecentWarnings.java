package dev.hilrig.autopilot.drive;

import io.dronefleet.mavlink.common.Statustext;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

/** The autopilot's recent warnings, which are the only place where it says why it refuses. */
final class RecentWarnings {
    private static final int SEVERITY_WARNING = 4;
    private static final int KEPT = 32;
    private static final int QUOTED = 4;
    private static final int MAX_CHUNKS = 4;

    private record Warning(double timeS, int id, String text) {}

    private final Deque<Warning> warnings = new ArrayDeque<>();

    void add(double timeS, Statustext message) {
        if (message.severity().value() > SEVERITY_WARNING) {
            return;
        }
        String text = message.text();
        if (message.chunkSeq() > 0) {
            if (warnings.isEmpty() || warnings.getLast().id() != message.id() || message.chunkSeq() >= MAX_CHUNKS) {
                return;
            }
            text = warnings.removeLast().text() + text;
        }
        warnings.addLast(new Warning(timeS, message.id(), text));
        if (warnings.size() > KEPT) {
            warnings.removeFirst();
        }
    }

    /** The last few different warnings from that time on, each in quotes; empty when there were none. */
    String since(double timeS) {
        List<String> texts = warnings.stream()
                .filter(warning -> warning.timeS() >= timeS)
                .map(warning -> warning.text().strip())
                .distinct()
                .toList();
        return texts.stream()
                .skip(Math.max(0, texts.size() - QUOTED))
                .map(text -> '"' + text + '"')
                .collect(Collectors.joining(", "));
    }
}
