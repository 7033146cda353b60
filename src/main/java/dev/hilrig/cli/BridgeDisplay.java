package dev.hilrig.cli;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.live.LiveStatus;
import dev.hilrig.config.SafeText;
import dev.hilrig.math.Quat;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.sensor.Severity;
import java.io.PrintWriter;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.atomic.AtomicInteger;

/**
 * What {@code bridge} shows: notices, and under them a status line. On a terminal the line is redrawn; in a log it is printed when
 * it changes, and every ten seconds. The core only queues text, so a stuck terminal never holds it up.
 */
final class BridgeDisplay implements BridgeObserver {
    private static final int MAX_QUEUED = 100;
    private static final long LOG_PERIOD_US = 10_000_000;
    private static final long RATE_WINDOW_US = 2_000_000;

    /** With wrapping off, a line that is too long for the window is cut and can still be redrawn. */
    private static final String WRAP_OFF = "\u001b[?7l";

    private static final String WRAP_ON = "\u001b[?7h";

    private static final String ERASE_LINE = "\r\u001b[K";

    private final PrintWriter out;
    private final boolean terminal;
    private final BlockingQueue<String> notices = new ArrayBlockingQueue<>(MAX_QUEUED);
    private final AtomicInteger unshown = new AtomicInteger();
    private final Deque<LiveStatus> recent = new ArrayDeque<>();
    private String loggedState = "";
    private long loggedUs;

    BridgeDisplay(PrintWriter out, boolean terminal) {
        this.out = out;
        this.terminal = terminal;
    }

    /** Whether a person is watching, on a terminal that knows the escape codes. */
    static boolean canRedraw() {
        return Terminal.knowsEscapes(System.getenv()) && Terminal.isInteractive();
    }

    /** Any thread may call this. */
    void say(String text) {
        if (!notices.offer(text)) {
            unshown.incrementAndGet();
        }
    }

    @Override
    public void notice(long hostUs, String text) {
        say(text);
    }

    @Override
    public void vehicleText(long hostUs, Severity severity, String text) {
        say("vehicle: " + text);
    }

    void show(LiveStatus status) {
        recent.addLast(status);
        while (status.hostUs() - recent.getFirst().hostUs() > RATE_WINDOW_US) {
            recent.removeFirst();
        }
        flushNotices();
        String state = status.vehicle() + status.waitingFor().replaceAll("[\\d.]+", "");
        if (terminal) {
            out.print(WRAP_OFF + line(status) + WRAP_ON);
        } else if (!state.equals(loggedState) || status.hostUs() - loggedUs >= LOG_PERIOD_US) {
            loggedState = state;
            loggedUs = status.hostUs();
            out.println(line(status));
        }
        out.flush();
    }

    void summarise(LiveStatus last, double seconds, DropCounters drops) {
        flushNotices();
        out.printf(
                Locale.ROOT,
                "%s: %d frames in and %d estimates out in %.1f s%n",
                last.vehicle() == null ? "no vehicle" : last.vehicle(),
                last.framesIn(),
                last.estimatesOut(),
                seconds);
        if (last.estimatesOut() > 0) {
            out.printf(
                    Locale.ROOT,
                    "  latency: median %d us, 99th percentile %d us%n",
                    last.medianLatencyUs(),
                    last.p99LatencyUs());
        }
        drops.nonZero().forEach((reason, count) -> out.println("  dropped " + reason.description() + ": " + count));
        out.flush();
    }

    void print(String text) {
        out.println(SafeText.forTerminal(text));
    }

    /** Wipes the status line, and prints what waits. */
    void flushNotices() {
        if (terminal) {
            out.print(ERASE_LINE);
        }
        for (int left = notices.size(); left > 0; left--) {
            print(notices.remove());
        }
        int skipped = unshown.getAndSet(0);
        if (skipped > 0) {
            out.println("(" + skipped + " more messages came too fast to show)");
        }
    }

    private String line(LiveStatus status) {
        StringJoiner line = new StringJoiner(" | ");
        if (!status.waitingFor().isEmpty()) {
            line.add("waiting for " + status.waitingFor());
        }
        if (status.vehicle() != null) {
            LiveStatus oldest = recent.getFirst();
            double windowS = Math.max(1, status.hostUs() - oldest.hostUs()) / 1e6;
            line.add(status.vehicle());
            line.add(String.format(
                    Locale.ROOT,
                    "IMU %.0f Hz, out %.0f Hz",
                    status.framesIn() == oldest.framesIn() ? 0 : status.imuRateHz(),
                    (status.estimatesOut() - oldest.estimatesOut()) / windowS));
        }
        Quat attitude = status.attitude();
        if (attitude != null) {
            line.add(String.format(
                    Locale.ROOT,
                    "roll %.1f pitch %.1f yaw %.1f",
                    Math.toDegrees(attitude.rollRad()),
                    Math.toDegrees(attitude.pitchRad()),
                    Math.toDegrees(attitude.yawRad())));
        }
        if (Double.isFinite(status.horizontalSigmaM())) {
            line.add(String.format(Locale.ROOT, "sigma %.1f m", status.horizontalSigmaM()));
        }
        return SafeText.forTerminal(line.toString());
    }
}
