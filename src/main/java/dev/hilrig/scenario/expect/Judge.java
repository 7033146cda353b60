package dev.hilrig.scenario.expect;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.AidStatus;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges every value of a run as it comes, in memory that does not grow with the run. */
public final class Judge implements SignalSink, BridgeObserver {
    private static final double GATHERING_PERIOD_S = 0.1;

    /** An error is known to be missing only when its reference has waited in vain, which takes up to 1.5 s. */
    private static final double RECENT_S = 2;

    private final List<ExpectationMonitor> trials = new ArrayList<>();
    private final ExpectationMonitor[][] bySignal =
            new ExpectationMonitor[Signal.all().size()][0];
    private final SignalTotals evidence = new SignalTotals();
    private double nextGatheringS;
    private String notice = "";
    private double noticeS;

    /** {@code stalls} is null on a virtual clock, where the host cannot matter. */
    public Judge(List<Expectation> expectations, Timeline timeline, @Nullable HostStalls stalls) {
        for (Expectation expectation : expectations) {
            ExpectationMonitor trial = new ExpectationMonitor(expectation, timeline, stalls);
            int at = expectation.signal().index();
            trials.add(trial);
            bySignal[at] = Arrays.copyOf(bySignal[at], bySignal[at].length + 1);
            bySignal[at][bySignal[at].length - 1] = trial;
        }
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        if (timeS >= nextGatheringS) {
            nextGatheringS = timeS + GATHERING_PERIOD_S;
            for (int i = 0; i < trials.size(); i++) {
                trials.get(i).gather(timeS, evidence, timeS - noticeS < RECENT_S ? notice : "");
            }
        }
        evidence.add(signal, value);
        for (ExpectationMonitor trial : bySignal[signal.index()]) {
            trial.accept(timeS, value);
        }
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        evidence.add(status);
    }

    @Override
    public void notice(long hostUs, String text) {
        notice = text;
        noticeS = nextGatheringS;
    }

    /** A GPS report is on its way to the navigator. */
    public void gpsReport(boolean hasFix) {
        evidence.addGpsReport(hasFix);
    }

    /** Asked once. */
    public List<ExpectationResult> conclude(RunEnd ending) {
        return trials.stream().map(trial -> trial.conclude(ending, evidence)).toList();
    }
}
