package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.Equipment;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.inbound.VisionDecoder;
import dev.hilrig.nav.Navigator;
import dev.hilrig.scenario.audit.ClosedLoop;
import dev.hilrig.scenario.audit.FaultAudit;
import dev.hilrig.scenario.audit.FilterInputs;
import dev.hilrig.scenario.audit.FilterNeeds;
import dev.hilrig.scenario.audit.RangeCoverage;
import dev.hilrig.scenario.audit.SensorUsage;
import dev.hilrig.scenario.estimator.EstimatorUnderTest;
import dev.hilrig.scenario.expect.RunEnd;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.model.Expectation;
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
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.Signals;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** One run of a scenario: its clock, faults, steps and signals, and the result that they come to. */
final class ScenarioRun implements Run, AutoCloseable {
    private final ScenarioSpec spec;
    private final RunOptions options;
    private final RunHooks hooks;
    private final ScenarioClock clock = new ScenarioClock();
    private final Timeline timeline;
    private final FaultInjector faults;
    private final RunSignals signals;
    private final RunJournal journal;
    private final StepSequencer steps;
    private final ClosedLoop loop;
    private final @Nullable EstimatorUnderTest estimator;
    private @Nullable SensorUsage sensorUsage;
    private @Nullable FilterNeeds filterNeeds;
    private @Nullable BridgeFeed feed;
    private @Nullable RunTlog tlog;
    private @Nullable VisionDecoder vision;
    private @Nullable Equipment equipment;

    ScenarioRun(ScenarioSpec spec, RunOptions options, RunHooks hooks) {
        this.spec = spec;
        this.options = options;
        this.hooks = hooks;
        timeline = new Timeline(spec.steps(), spec.faults());
        faults = new FaultInjector(spec.faults(), timeline, clock, options.seed());
        signals = new RunSignals(spec, timeline, clock, hooks.signals());
        journal = new RunJournal(clock, signals.recording());
        steps = new StepSequencer(spec.steps(), timeline, journal, options.prompter(), signals);
        loop = new ClosedLoop(spec, timeline);
        estimator = spec.estimator() == null
                ? null
                : new EstimatorUnderTest(spec, spec.estimator(), new EstimatorJournal(journal, clock, hooks));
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
        filterNeeds = estimator == null ? new FilterNeeds(spec, filter().get()) : null;
        // The user's estimator leaves the bridge's navigator idle.
        Navigator navigator = filterNeeds == null
                ? new Navigator(Filters.create(Filters.DEFAULT), spec.tuning())
                : filterNeeds.navigator();
        BridgeSettings settings = BridgeSettings.DEFAULT
                .withRateHz(spec.rateHz())
                .withLinkBytesPerSecond(vehicle.bytesPerSecond())
                .withTruthRequested(true);
        Bridge bridge = new Bridge(settings, navigator, vehicle.out(), vehicle.drops());
        if (vehicle.simulated().getAsBoolean()) {
            // Not for a real autopilot, whose own estimator takes every sample.
            faults.holdSpikesUntilHeard();
        }
        vision = bridge.vision();
        equipment = bridge.equipment();
        bridge.sensors().selection().holdWhile(faults::hasBrokenUpstream);
        bridge.sensors().selection().onChange(change -> journal.warn(change.text()));
        bridge.request(signals.wanted());
        steps.flyWith(vehicle.pilot());
        OutputGate gate = new OutputGate(spec, vehicle.simulated(), faults, journal, clock);
        feed = new BridgeFeed(
                bridge,
                clock,
                faults,
                steps,
                signals,
                journal,
                gate,
                loop,
                spec.expectations().stream().anyMatch(Expectation::allowsCrash));
        if (options.tlog() != null) {
            tlog = new RunTlog(
                    options.tlog(), spec.estimator() instanceof EstimatorSpec.Program ? bridge.vehicle() : null);
            bridge.addObserver(tlog);
        }
        if (estimator != null) {
            estimator.attach(bridge, faults.actUpstream(), signals::overheard);
            signals.onReference(estimator::reference);
            feed.waitFor(estimator);
            sensorUsage = estimator;
        } else if (filterNeeds != null) {
            filterNeeds.signalBreaches(bridge, signals.tap());
            FilterInputs inputs = new FilterInputs(filter(), spec.tuning(), navigator, spec.faults(), timeline, clock);
            bridge.addObserver(inputs);
            sensorUsage = inputs;
        }
        hooks.onBridge().accept(bridge);
        // Last, so that nothing can send an estimate past it.
        bridge.hooks().outbound.add(gate::before);
        return feed;
    }

    /** Starts the user's estimator, if there is one, and then plays the source. */
    void play() throws IOException {
        if (estimator == null || estimator.start()) {
            spec.source().play(this);
        }
    }

    /** Asked once, when the source has returned. */
    RunResult result() {
        if (feed != null) {
            feed.finish();
        }
        double endS = feed == null ? 0 : feed.endS();
        boolean crashed = feed != null && feed.crashedUnexpectedly();
        if (!crashed && !steps.checkFailed()) {
            abortIfUnfinished(endS);
        }
        String aborted = journal.abortReason();
        List<FaultResult> touched = faults.finish();
        List<ExpectationResult> judged = new ArrayList<>(signals.judge()
                .conclude(new RunEnd(
                        endS, aborted == null && !crashed && !steps.checkFailed(), spec.against(), this::defects)));
        if (filterNeeds != null) {
            judged = filterNeeds.excuse(judged);
        } else if (estimator != null) {
            judged = estimator.excuse(judged);
        }
        RangeCoverage ranges = feed == null ? null : feed.rangeCoverage();
        if (ranges != null) {
            judged = ranges.excuse(spec.expectations(), judged);
        }
        List<String> problems = new ArrayList<>();
        if (aborted != null) {
            problems.add(aborted);
        } else if (crashed) {
            judged.add(crashFailure(endS));
        } else if (sensorUsage != null) {
            FaultAudit audit = new FaultAudit(spec, loop, sensorUsage, judged, endS);
            problems.addAll(steps.checkFailed() ? audit.problemsBeforeFailure(touched) : audit.problems(touched));
        }
        if (vision != null && vision.withheldTruth()) {
            journal.caution(vision.description());
        }
        if (equipment != null) {
            equipment.unreadNames().forEach(journal::caution);
        }
        problems.addAll(journal.problems());
        return new RunResult(
                spec, options.seed(), endS, problems, judged, touched, journal.warnings(), signals.recording());
    }

    @Override
    public void close() {
        signals.close();
        try (estimator) {
            if (tlog != null) {
                tlog.close();
            }
        }
    }

    private Supplier<? extends Filter> filter() {
        return hooks.filter() == null ? () -> Filters.create(spec.filter()) : hooks.filter();
    }

    private List<String> defects(Signal signal) {
        if (estimator != null) {
            return estimator.defects(signal);
        }
        return filterNeeds == null ? List.of() : filterNeeds.defects(signal);
    }

    private void abortIfUnfinished(double endS) {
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
    }

    /** Every scenario expects the vehicle not to crash, unless it says otherwise. That is shown only when it fails. */
    private ExpectationResult crashFailure(double atS) {
        StepSpec step = steps.current();
        String story = String.format(
                Locale.ROOT,
                "the vehicle crashed at %.1f s%s: %s",
                atS,
                step == null ? "" : ", in the step " + step.name(),
                signals.crashes().crash());
        return ExpectationResult.failure(
                step == null ? spec.location() : step.location(),
                "the vehicle does not crash",
                Signals.CRASHED.key(),
                story,
                atS);
    }
}
