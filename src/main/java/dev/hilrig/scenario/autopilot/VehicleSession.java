package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.drive.AutopilotPilot;
import dev.hilrig.autopilot.drive.PilotPorts;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.bridge.live.WarmUp;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.Navigator;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.VehicleConnection;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.LongConsumer;
import java.util.function.Supplier;

/**
 * One run with a real autopilot: finds the vehicle, sets it up, feeds the run, and leaves the vehicle as it was found. Its owner
 * brings the frames and the time, from one thread.
 */
final class VehicleSession {
    private static final long US_PER_S = 1_000_000;

    /** How long a vehicle may be silent, in seconds of the host's time. A simulation may be paused, or slow to boot. */
    private static final int PATIENCE_S = 15;

    private static final int SIMULATION_PATIENCE_S = 120;
    private static final int INTERRUPTED_PATIENCE_S = 5;

    private enum Phase {
        FINDING,
        SETTING_UP,
        RUNNING,
        LEAVING,
        OVER
    }

    private final Run run;
    private final VehicleLink link;
    private final AutopilotPilot pilot;
    private final RunFeed feed;
    private final CommandedReboots reboots;
    private final CompletableFuture<Boolean> over = new CompletableFuture<>();
    private final List<Supplier<Optional<String>>> troubles = new ArrayList<>();
    private final OverrunDetector overrun = new OverrunDetector();
    private final List<FrameSink> listeners = new ArrayList<>();
    private final List<LongConsumer> tasks = new ArrayList<>();
    private boolean begun;
    private boolean withholdsOdometry;
    private volatile boolean interrupted;
    private boolean simulated;
    private boolean disposable;
    private ParameterSet parameters = ParameterSet.NONE;
    private Phase phase = Phase.FINDING;
    private long heardUs;
    private long advancedUs;
    private long calmUs;
    private double timeS;

    VehicleSession(Run run, VehicleLink link, DropCounters drops) {
        this.run = run;
        this.link = link;
        PilotPorts ports = new PilotPorts(
                this::toVehicle,
                next -> run.faults().linkFaultsBefore(FaultTarget.COMMANDS, next),
                next -> run.faults().linkFaultsBefore(FaultTarget.RC, next));
        pilot = new AutopilotPilot(ports, run.options().allowArming(), run.log()::caution);
        feed = run.connect(
                new VehicleConnection(this::fromBridge, pilot, () -> simulated, drops, link.bytesPerSecond()));
        reboots = new CommandedReboots(run, link, feed);
        pilot.runRebootsWith(reboots);
    }

    /** Compiles the hot path before a run whose timing is judged. */
    static void warmUp(Run run, LiveSettings settings) {
        if (run.spec().needsRealTime()) {
            WarmUp.run(
                    settings,
                    (out, counters) -> new Bridge(
                            BridgeSettings.DEFAULT,
                            new Navigator(
                                    Filters.create(
                                            run.spec().estimator() == null
                                                    ? run.spec().filter()
                                                    : Filters.DEFAULT),
                                    run.spec().tuning()),
                            out,
                            counters));
        }
    }

    RunFeed feed() {
        return feed;
    }

    /** Shows {@code listener} each frame that arrives, before any fault touches it. */
    void listen(FrameSink listener) {
        listeners.add(listener);
    }

    AutopilotPilot pilot() {
        return pilot;
    }

    /** Gives {@code task} the time of every tick. */
    void onTick(LongConsumer task) {
        tasks.add(task);
    }

    /** Asks at every tick; an answer ends the run without a verdict. */
    void watch(Supplier<Optional<String>> trouble) {
        troubles.add(trouble);
    }

    /** Says that the vehicle is a simulation that ends with this run, so that there is nothing to put back. */
    void disposable() {
        disposable = true;
        pilot.actAsGroundStation();
        pilot.forgetOriginals();
    }

    /** Frames count from here on. The parameters are set before the steps start. */
    void begin(long hostUs, ParameterSet setUp) {
        parameters = setUp;
        heardUs = hostUs;
        advancedUs = hostUs;
        begun = true;
    }

    /** Cuts the run short. Any thread may call it. */
    void interrupt() {
        interrupted = true;
    }

    CompletableFuture<Boolean> over() {
        return over;
    }

    /** Part of each {@link #tick}. An owner whose clock stands still calls it in place of that. */
    void lookForTrouble() {
        if (interrupted) {
            run.log().abort("interrupted");
        }
        for (int i = 0; i < troubles.size() && !link.hasRunFailed(); i++) {
            troubles.get(i).get().ifPresent(run.log()::abort);
        }
    }

    /** For a vehicle that has another source of external vision, and could not tell the two apart. */
    void withholdOdometry() {
        withholdsOdometry = true;
    }

    /** Sends the vehicle another component's frame, which the run hears too, as it would through a router. */
    void fromCompanion(long hostUs, Frame frame) {
        if (phase != Phase.OVER && !link.hasRunFailed()) {
            link.accept(hostUs, frame);
            feed.input().accept(hostUs, frame);
        }
    }

    private void fromBridge(long hostUs, Frame frame) {
        if (!withholdsOdometry || frame.messageId() != Odometry.ID) {
            link.accept(hostUs, frame);
        }
    }

    private void toVehicle(long hostUs, Frame frame) {
        link.accept(hostUs, frame);
        if (!link.hasRunFailed()) {
            feed.pilotSent(hostUs, frame);
        }
    }

    void fromVehicle(long hostUs, Frame frame) {
        if (!begun || phase == Phase.OVER) {
            return;
        }
        Vehicle vehicle = feed.vehicle();
        if (!link.hasRunFailed()) {
            for (int i = 0; i < listeners.size(); i++) {
                listeners.get(i).accept(hostUs, frame);
            }
            feed.input().accept(hostUs, frame);
        }
        // After the feed, so that the tlog has each frame before the pilot's answer to it.
        pilot.accept(hostUs, frame);
        if (vehicle.known() && vehicle.sent(frame)) {
            heardUs = hostUs;
            double lostS = overrun.lostS(frame);
            if (lostS > 0 && simulated && phase == Phase.RUNNING && !feed.isDone() && !reboots.isUnderWay()) {
                run.log()
                        .abort(String.format(
                                Locale.ROOT,
                                "%.1f s of the simulated vehicle's frames were lost, as when it outruns"
                                        + " the rig; lower its speed, or use a quieter machine",
                                lostS));
            }
            if (phase == Phase.FINDING) {
                link.follow(vehicle.systemId(), vehicle.componentId());
                phase = Phase.SETTING_UP;
                boolean loopMatters =
                        !run.spec().faults().isEmpty() && run.spec().judgesAutopilot();
                if (loopMatters) {
                    pilot.readOdometryParameters();
                }
                PilotNeeds needs = PilotNeeds.of(run.spec(), vehicle.autopilot());
                if (needs.heartbeat()) {
                    pilot.actAsGroundStation();
                }
                if (loopMatters || !parameters.isEmpty() || needs.groundStation()) {
                    pilot.setUp(parameters, needs.groundStation(), needs.sticks());
                }
            }
        }
    }

    void tick(long hostUs) {
        if (phase == Phase.OVER) {
            return;
        }
        simulated |= pilot.isHarmless();
        if (phase == Phase.LEAVING) {
            leave(hostUs);
        } else {
            attend(hostUs);
        }
        if (!link.hasRunFailed()) {
            feed.tick(hostUs);
            for (int i = 0; i < tasks.size(); i++) {
                tasks.get(i).accept(hostUs);
            }
        }
    }

    private void attend(long hostUs) {
        lookForTrouble();
        if (reboots.isCommandRunning()) {
            // The rig may not be listening, so this is no silence of the vehicle's.
            heardUs = hostUs;
        }
        reboots.tick(hostUs);
        if (phase != Phase.RUNNING || feed.timeS() != timeS) {
            timeS = feed.timeS();
            advancedUs = hostUs;
        }
        int patienceS = simulated || disposable ? SIMULATION_PATIENCE_S : PATIENCE_S;
        if (hostUs - Math.min(heardUs, advancedUs) > patienceS * US_PER_S && !reboots.isUnderWay()) {
            run.log().abort(silence(hostUs, patienceS));
        }
        if (phase == Phase.SETTING_UP && pilot.progress() == Pilot.Progress.FAILED) {
            run.log().abort("setting the source's parameters failed: " + pilot.failure());
        }
        if (feed.isDone() || link.hasRunFailed()) {
            phase = Phase.LEAVING;
            calmUs = hostUs;
            reboots.stop();
            if (!disposable) {
                pilot.finish();
            }
        } else if (phase == Phase.SETTING_UP && pilot.progress() == Pilot.Progress.DONE) {
            phase = Phase.RUNNING;
            feed.start();
        }
    }

    private String silence(long hostUs, int patienceS) {
        String trouble = link.trouble() == null ? "" : " (" + link.trouble() + ")";
        if (phase == Phase.FINDING) {
            return "no vehicle was heard on " + link.where() + " within " + patienceS + " s" + trouble
                    + link.silenceAdvice();
        }
        return hostUs - heardUs > patienceS * US_PER_S / 2
                ? "the vehicle on " + link.where() + " fell silent for " + patienceS + " s" + trouble
                : "the vehicle's clock stood still for " + patienceS + " s; waiting for " + feed.waitingFor();
    }

    private void leave(long hostUs) {
        if (!interrupted) {
            calmUs = hostUs;
        } else {
            pilot.hurry();
        }
        boolean gaveUp =
                hostUs - heardUs > PATIENCE_S * US_PER_S || hostUs - calmUs > INTERRUPTED_PATIENCE_S * US_PER_S;
        if (!disposable && pilot.progress() == Pilot.Progress.UNDER_WAY && !gaveUp) {
            return;
        }
        phase = Phase.OVER;
        try {
            if (!disposable && pilot.progress() != Pilot.Progress.DONE) {
                reportLeftovers();
            }
        } finally {
            over.complete(true);
        }
    }

    private void reportLeftovers() {
        List<String> unrestored = pilot.parameters().unrestored();
        if (pilot.progress() == Pilot.Progress.FAILED) {
            run.log().invalidate("the vehicle was not left as it was found: " + pilot.failure());
        } else if (!unrestored.isEmpty()) {
            run.log()
                    .invalidate("the vehicle stopped answering; put these parameters back yourself: "
                            + String.join(" ", unrestored));
        }
        if (!pilot.unrestoredLists().isEmpty()) {
            run.log()
                    .invalidate(
                            "the vehicle still has the scenario's " + String.join(" and ", pilot.unrestoredLists()));
        }
    }
}
