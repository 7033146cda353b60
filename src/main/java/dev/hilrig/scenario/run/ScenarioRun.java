package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.nav.Navigator;
import dev.hilrig.scenario.expect.RunEnd;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.model.VehicleConnection;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.time.ScenarioClock;
import dev.hilrig.scenario.time.Timeline;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** One run of a scenario: its clock, faults, steps and signals, and the result that they come to. */
final class ScenarioRun implements Run, AutoCloseable {
    private final ScenarioSpec spec;
    private final RunOptions options;
    private final RunHooks hooks;
    private final ScenarioClock clock = new ScenarioClock();
    private final FaultInjector faults;
    private final RunSignals signals;
    private final RunJournal journal;
    private final StepSequencer steps;
    private @Nullable BridgeFeed feed;
    private @Nullable RunTlog tlog;

    ScenarioRun(ScenarioSpec spec, RunOptions options, RunHooks hooks) {
        this.spec = spec;
        this.options = options;
        this.hooks = hooks;
        Timeline timeline = new Timeline(spec.steps(), spec.faults());
        faults = new FaultInjector(spec.faults(), timeline, clock, options.seed());
        signals = new RunSignals(spec, timeline, clock, hooks.signals());
        journal = new RunJournal(clock, signals.recording());
        steps = new StepSequencer(spec.steps(), timeline, journal, options.prompter(), signals.tap()::restAnew);
        if (hooks.stop() != null) {
            hooks.stop().thenAccept(journal::abort);
        }
    }

    @Override
    public ScenarioSpec spec() {
        return spec;
    }

    @Override
    public RunOptions options() {
        return options;
    }

    @Override
    public FaultRouting faults() {
        return faults;
    }

    @Override
    public RunLog log() {
        return journal;
    }

    @Override
    public RunFeed connect(VehicleConnection vehicle) {
        Filter filter = hooks.filter() == null
                ? Filters.create(spec.filter())
                : hooks.filter().get();
        BridgeSettings settings = BridgeSettings.DEFAULT
                .withRateHz(spec.rateHz())
                .withLinkBytesPerSecond(vehicle.bytesPerSecond())
                .withTruthRequested(true);
        Bridge bridge = new Bridge(settings, new Navigator(filter, spec.tuning()), vehicle.out(), vehicle.drops());
        if (vehicle.simulated().getAsBoolean()) {
            // Not for a real autopilot, whose own estimator takes every sample.
            faults.holdSpikesUntilHeard();
        }
        steps.flyWith(vehicle.pilot());
        OutputGate gate = new OutputGate(spec, vehicle.simulated(), faults, journal, clock);
        feed = new BridgeFeed(bridge, clock, faults, steps, signals, journal, gate);
        if (options.tlog() != null) {
            tlog = new RunTlog(options.tlog());
            bridge.addObserver(tlog);
        }
        hooks.onBridge().accept(bridge);
        // Last, so that nothing can send an estimate past it.
        bridge.hooks().outbound.add(gate::before);
        return feed;
    }

    /** Asked once, when the source has returned. */
    RunResult result() {
        if (feed != null) {
            feed.finish();
        }
        double endS = feed == null ? 0 : feed.endS();
        List<FaultResult> touched = faults.finish();
        StepSpec unfinished = steps.current();
        if (!clock.isTicking()) {
            journal.abort("no IMU sample came" + (feed == null ? "" : "; still waiting for " + feed.waitingFor()));
        } else if (unfinished != null) {
            journal.abort(String.format(
                    Locale.ROOT,
                    "%s: the source ended at %.1f s, before %s did",
                    unfinished.location().brief(),
                    endS,
                    unfinished.name()));
        }
        String aborted = journal.abortReason();
        List<String> problems = new ArrayList<>();
        if (aborted != null) {
            problems.add(aborted);
        } else {
            touched.stream()
                    .filter(each -> each.touched() == 0)
                    .forEach(each -> problems.add(each.fault().location().brief() + ": the fault "
                            + each.fault().name() + " touched nothing, so the run does not test what it says"));
        }
        problems.addAll(journal.problems());
        List<ExpectationResult> judged = signals.judge().conclude(new RunEnd(endS, aborted == null, spec.against()));
        return new RunResult(spec, options.seed(), endS, problems, judged, touched, signals.recording());
    }

    @Override
    public void close() {
        signals.close();
        if (tlog != null) {
            tlog.close();
        }
    }
}
