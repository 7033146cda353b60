package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.mavlink.Drop;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Collectors;

/** Checks who sends frames, how full the link is, and how many frames are lost. */
final class TrafficCheck implements HealthCheck {
    private static final long LONGEST_STEP_US = 5_000_000;
    private static final int MOST_MESSAGES = 1000;
    private static final int MOST_NAMED = 4;
    private static final double HIGHEST_LOAD = 0.8;
    private static final double HIGHEST_LOSS = 0.02;

    /** A sequence number that seems further ahead than this is a frame that came late or twice. */
    private static final int LONGEST_LOSS = 200;

    private final Bridge bridge;
    private final Map<Integer, long[]> bytesByMessage = new HashMap<>();
    private final BitSet otherSystems = new BitSet();
    private final long corruptBefore;
    private long lastHostUs = -1;
    private long elapsedUs;
    private long bytes;
    private long frames;
    private long lost;
    private int lastSequence = -1;

    TrafficCheck(Bridge bridge) {
        this.bridge = bridge;
        corruptBefore = bridge.drops().get(Drop.BAD_CHECKSUM);
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (lastHostUs >= 0 && hostUs > lastHostUs) {
            elapsedUs += Math.min(hostUs - lastHostUs, LONGEST_STEP_US);
        }
        lastHostUs = hostUs;
        if (!bridge.vehicle().sent(frame)) {
            otherSystems.set(frame.systemId());
            return;
        }
        frames++;
        bytes += frame.length();
        if (bytesByMessage.size() < MOST_MESSAGES || bytesByMessage.containsKey(frame.messageId())) {
            bytesByMessage.computeIfAbsent(frame.messageId(), id -> new long[1])[0] += frame.length();
        }
        int skipped = (frame.sequence() - lastSequence - 1) & 0xFF;
        if (lastSequence >= 0 && skipped < LONGEST_LOSS) {
            lost += skipped;
        }
        lastSequence = frame.sequence();
    }

    @Override
    public void rebooted(long hostUs) {
        lastSequence = -1;
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (frames == 0 || elapsedUs == 0) {
            return;
        }
        otherSystems.clear(bridge.vehicle().systemId());
        if (!otherSystems.isEmpty()) {
            String ids =
                    otherSystems.stream().limit(16).mapToObj(String::valueOf).collect(Collectors.joining(", "));
            diagnosis.note("senders", "other systems on the link: " + ids, "");
        }
        reportLoad(diagnosis);
        double loss = (double) lost / (lost + frames);
        long corrupt = bridge.drops().get(Drop.BAD_CHECKSUM) - corruptBefore;
        diagnosis.check(
                loss <= HIGHEST_LOSS,
                "loss",
                say("%.1f %% of the vehicle's frames are missing (%d of %d)", 100 * loss, lost, lost + frames)
                        + (corrupt == 0 ? "" : "; " + corrupt + " had a wrong checksum"),
                "Check the cable, the radio's range and flow control, or lower the stream rates. A router or a logger"
                        + " that leaves messages out looks the same.");
    }

    private void reportLoad(Diagnosis diagnosis) {
        double bytesPerSecond = bytes * 1e6 / elapsedUs;
        double load = bytesPerSecond / bridge.settings().linkBytesPerSecond();
        String heaviest = bytesByMessage.entrySet().stream()
                .sorted((a, b) -> Long.compare(b.getValue()[0], a.getValue()[0]))
                .limit(MOST_NAMED)
                .map(entry ->
                        say("%s %.0f %%", MessageCatalog.name(entry.getKey()), 100.0 * entry.getValue()[0] / bytes))
                .collect(Collectors.joining(", "));
        String share = load > 0 ? say(", %.0f %% of the baud rate", 100 * load) : "";
        diagnosis.check(
                load <= HIGHEST_LOAD,
                "link load",
                say("%.1f kB/s%s: %s", bytesPerSecond / 1000, share, heaviest),
                load > 1.05
                        ? "This port ignores its baud rate, as USB does. Give 921600 or more, so that hilrig asks for full rates."
                        : "A full link delays every sample. Raise the baud rate, or turn off streams that you do not need.");
    }
}
