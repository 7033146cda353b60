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

    private record Remark(double timeS, int id, String text) {}

    private final Deque<Remark> remarks = new ArrayDeque<>();

    void add(double timeS, Statustext message) {
        if (message.severity().value() > SEVERITY_WARNING) {
            return;
        }
        String text = message.text();
        if (message.chunkSeq() > 0) {
            if (remarks.isEmpty() || remarks.getLast().id() != message.id() || message.chunkSeq() >= MAX_CHUNKS) {
                return;
            }
            text = remarks.removeLast().text() + text;
        }
        remarks.addLast(new Remark(timeS, message.id(), text));
        if (remarks.size() > KEPT) {
            remarks.removeFirst();
        }
    }

    /** The last few different warnings from that time on, each in quotes; empty when there were none. */
    String since(double timeS) {
        List<String> texts = remarks.stream()
                .filter(remark -> remark.timeS() >= timeS)
                .map(remark -> remark.text().strip())
                .distinct()
                .toList();
        return texts.stream()
                .skip(Math.max(0, texts.size() - QUOTED))
                .map(text -> '"' + text + '"')
                .collect(Collectors.joining(", "));
    }
}
