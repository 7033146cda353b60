package dev.hilrig.autopilot;

import dev.hilrig.autopilot.StreamPlan.StreamRate;
import dev.hilrig.mavlink.Frame;
import java.util.Locale;

/**
 * Finds the parameter that holds the IMU below the rate that was asked for, and names it. ArduPilot's streams are also stepped
 * down: it denies a rate that its main loop cannot give, and on a full link it delays every stream.
 */
final class ImuRateLimit {
    /** ArduPilot sends no stream faster than this share of its main loop's rate. From 4.6 it denies the request. */
    private static final double LOOP_SHARE = 0.8;

    /** By then the request has been repeated three times. */
    private static final int ROUNDS_TO_BE_SURE = 4;

    /** A rate that is this near to a parameter's limit is explained by it. */
    private static final double AT_THE_LIMIT = 0.8;

    /** A vehicle that has not answered by then lacks the parameter. */
    private static final int MOST_READS = 30;

    private final Autopilot autopilot;
    private final String parameter;
    private final StreamMonitor[] monitors;
    private final StreamCommands commands;
    private final StreamRequests.Notices notices;
    private final ImuRateMeter meter;
    private boolean wanted;
    private boolean readThisRound;
    private boolean known;
    private boolean linkBlamed;
    private int reads;
    private int lowRounds;
    private double bestLowHz;

    /** The first monitor is the IMU's. */
    ImuRateLimit(
            Autopilot autopilot, StreamMonitor[] monitors, StreamCommands commands, StreamRequests.Notices notices) {
        this.autopilot = autopilot;
        this.monitors = monitors;
        this.commands = commands;
        this.notices = notices;
        parameter = autopilot == Autopilot.PX4 ? "IMU_INTEG_RATE" : "SCHED_LOOP_RATE";
        meter = new ImuRateMeter(monitors[0].stream().messageId());
    }

    /** A denial does not say which stream it is about, and may be for one that the board lacks. */
    void denied() {
        wanted |= autopilot == Autopilot.ARDUPILOT;
    }

    void heard(long hostUs, long vehicleUs, Frame frame, int lost) {
        meter.heard(vehicleUs, frame.messageId(), lost);
        if (frame.messageId() == ParameterValue.ID && wanted && !known) {
            known = ParameterValue.isNamed(frame, parameter);
            if (known && autopilot == Autopilot.PX4) {
                explainByIntegration(hostUs, ParameterValue.value(frame, autopilot));
            } else if (known) {
                fitToLoop(hostUs, ParameterValue.value(frame, autopilot));
            }
        }
    }

    void tick(long hostUs) {
        if (wanted && !known && !readThisRound && reads < MOST_READS) {
            readThisRound = true;
            reads++;
            commands.readParameter(hostUs, parameter);
        }
    }

    void endRound(long hostUs, boolean accepted) {
        readThisRound = false;
        double hz = meter.takeHz();
        StreamRate imu = monitors[0].stream();
        boolean low = accepted && hz < StreamMonitor.LOW_RATE_SHARE * imu.hz();
        lowRounds = low ? lowRounds + 1 : 0;
        bestLowHz = low ? Math.max(bestLowHz, hz) : 0;
        if (lowRounds < ROUNDS_TO_BE_SURE) {
            return;
        }
        wanted |= autopilot != Autopilot.GENERIC;
        if (known && autopilot == Autopilot.ARDUPILOT && !linkBlamed) {
            linkBlamed = true;
            monitors[0].change(StreamPlan.at(imu.messageId(), bestLowHz));
            tell(
                    hostUs,
                    "ArduPilot accepted %.0f Hz for the IMU but sends %.0f Hz, so that much is asked for; its main loop is fast"
                            + " enough, so raise this link's SERIALn_BAUD or turn other streams down",
                    imu.hz(),
                    bestLowHz);
        }
    }

    private void fitToLoop(long hostUs, double loopHz) {
        double mostHz = LOOP_SHARE * loopHz;
        double wantedHz = monitors[0].stream().hz();
        for (StreamMonitor monitor : monitors) {
            if (monitor.stream().askedHz() > mostHz && mostHz >= 1) {
                monitor.change(StreamPlan.at(monitor.stream().messageId(), mostHz));
            }
        }
        if (monitors[0].stream().hz() < wantedHz) {
            lowRounds = 0;
            tell(
                    hostUs,
                    "%s=%.0f limits the IMU to %.0f Hz; %.0f Hz needs %.0f or more",
                    parameter,
                    loopHz,
                    mostHz,
                    wantedHz,
                    Math.ceil(wantedHz / LOOP_SHARE));
        }
    }

    /** Asking PX4 for less would only make it skip samples. */
    private void explainByIntegration(long hostUs, double integrationHz) {
        if (integrationHz > 0 && bestLowHz >= AT_THE_LIMIT * integrationHz) {
            tell(hostUs, "%s=%.0f limits the IMU to %.0f Hz", parameter, integrationHz, bestLowHz);
        }
    }

    @SuppressWarnings("AnnotateFormatMethod")
    private void tell(long hostUs, String format, Object... values) {
        notices.tell(hostUs, String.format(Locale.ROOT, format, values));
    }
}
