package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Timesync;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Keeps our requests from starving PX4's other streams. When the rates of a link's streams add up to more than its MAV_n_RATE,
 * PX4 slows them all by one factor. Nothing tells which n a link has, so the factor is measured, on TIMESYNC: it needs no
 * sensor, and carries the time at which it was sent.
 */
final class Px4Throttle {
    /** The other streams keep this share of the rates that they would have without ours. */
    private static final double LEAST_SHARE = 0.8;

    /** What PX4 sends unasked to a companion. A slow link is spared that. */
    private static final double USUAL_PROBE_HZ = 10;

    private static final double SLOW_PROBE_HZ = 2;
    private static final double SLOW_LINK_BYTES_PER_SECOND = 10_000;
    private static final int PROBE_REQUESTS = 3;
    private static final double SHORTEST_MEASUREMENT_S = 1;
    private static final double SMALLEST_STEP = 0.9;
    private static final double LEAST_BUDGET_BYTES_PER_SECOND = 300;

    private final Timesync timesync = new Timesync();
    private final StreamPlan plan;
    private final double probeHz;
    private final StreamMonitor[] monitors;
    private final StreamCommands commands;
    private final StreamRequests.Notices notices;
    private int probeRequests;
    private boolean probeHeard;
    private boolean probeRateSure;
    private boolean stepped;
    private boolean told;

    /** Of the interval that is under way: its start, or NaN once a frame in it is lost, and the other streams' bytes. */
    private double probeS = Double.NaN;

    private long bytes;

    // Of the intervals that were whole.
    private int intervals;
    private double shortestS = Double.POSITIVE_INFINITY;
    private double wholeS;
    private long wholeBytes;

    /** The first monitor is the IMU's. */
    Px4Throttle(
            StreamPlan plan,
            double linkBytesPerSecond,
            StreamMonitor[] monitors,
            StreamCommands commands,
            StreamRequests.Notices notices) {
        this.plan = plan;
        this.monitors = monitors;
        this.commands = commands;
        this.notices = notices;
        probeHz = linkBytesPerSecond < SLOW_LINK_BYTES_PER_SECOND ? SLOW_PROBE_HZ : USUAL_PROBE_HZ;
    }

    /** {@code ours} says that the frame is of a stream that we asked for, and {@code lost} how many are missing before it. */
    void heard(Frame frame, boolean ours, int lost) {
        bytes += ours ? 0 : frame.length();
        probeS = lost > 0 ? Double.NaN : probeS;
        if (frame.messageId() != Timesync.ID) {
            return;
        }
        timesync.decode(frame);
        if (timesync.tc1Ns == 0) {
            double intervalS = timesync.ts1Ns / 1e9 - probeS;
            if (intervalS > 0) {
                intervals++;
                shortestS = Math.min(shortestS, intervalS);
                wholeS += intervalS;
                wholeBytes += bytes;
            }
            probeHeard = true;
            probeS = timesync.ts1Ns / 1e9;
            bytes = 0;
        }
    }

    void tick(long hostUs) {
        // A stall lengthens one interval, and the factor lengthens them all.
        if (hasProbe() && intervals >= 2 && wholeS >= SHORTEST_MEASUREMENT_S) {
            judge(hostUs, Math.min(1, 1 / (probeHz * shortestS)), wholeBytes / wholeS);
        }
    }

    void endRound(long hostUs) {
        if (!hasProbe() && probeRequests < PROBE_REQUESTS) {
            // If it comes only now, it comes at our rate.
            probeRateSure = !probeHeard;
            askForProbe(hostUs);
        }
    }

    private boolean hasProbe() {
        return probeHeard && (probeRequests > 0 || probeHz == USUAL_PROBE_HZ);
    }

    private void judge(long hostUs, double factor, double othersBytesPerSecond) {
        forgetIntervals();
        if (factor < LEAST_SHARE && !probeRateSure) {
            // Somebody may just have set TIMESYNC slower.
            probeRateSure = true;
            askForProbe(hostUs);
        } else if (factor < LEAST_SHARE && stepDown(factor, othersBytesPerSecond / factor)) {
            probeS = Double.NaN;
            stepped = true;
        } else if (factor < LEAST_SHARE || stepped) {
            tell(hostUs, factor);
        }
        probeRateSure &= factor < LEAST_SHARE;
    }

    /**
     * The factor is the limit over the sum of our demand and the others'. Streams that have nothing to send count for PX4 but
     * are not seen here, so this may take a few steps.
     */
    private boolean stepDown(double factor, double othersDemand) {
        double ourDemand = Arrays.stream(monitors)
                .mapToDouble(monitor -> monitor.stream().askedBytesPerSecond())
                .sum();
        double room = factor * (ourDemand + othersDemand) - othersDemand;
        double budget = Math.max(Math.max(room, LEAST_BUDGET_BYTES_PER_SECOND), (1 / LEAST_SHARE - 1) * othersDemand);
        if (budget > SMALLEST_STEP * ourDemand) {
            return false;
        }
        List<StreamRate> rates = plan.within(budget);
        for (int i = 0; i < monitors.length; i++) {
            monitors[i].change(rates.get(i));
        }
        return true;
    }

    private void tell(long hostUs, double factor) {
        if (!told) {
            told = true;
            notices.tell(
                    hostUs,
                    String.format(
                            Locale.ROOT,
                            "PX4 slows every stream on a full link, so the IMU is held to %.0f Hz or less; raise this link's MAV_n_RATE (-r of"
                                    + " mavlink start) if its cable or radio can carry more",
                            factor * monitors[0].stream().hz()));
        }
    }

    private void askForProbe(long hostUs) {
        probeRequests++;
        probeS = Double.NaN;
        forgetIntervals();
        commands.setInterval(hostUs, Timesync.ID, 1e6 / probeHz);
    }

    private void forgetIntervals() {
        intervals = 0;
        shortestS = Double.POSITIVE_INFINITY;
        wholeS = 0;
        wholeBytes = 0;
    }
}
