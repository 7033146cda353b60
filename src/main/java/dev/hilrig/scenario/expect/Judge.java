package dev.hilrig.scenario.expect;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalSink;
import dev.hilrig.signal.SignalTable;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Judges every value of a run as it comes, in memory that does not grow with the run. */
public final class Judge implements SignalSink, BridgeObserver {
    private static final double GATHERING_PERIOD_S = 0.1;

    /** An error is known to be missing only when its reference has waited in vain, which takes up to 1.5 s. */
    private static final double RECENT_S = 2;

    private final List<ExpectationMonitor> monitors = new ArrayList<>();
    private final SignalTable<List<ExpectationMonitor>> bySignal = new SignalTable<>();
    private final SignalTable<List<ExpectationMonitor>> byValidity = new SignalTable<>();
    private final SignalTotals totals = new SignalTotals();
    private double nextGatheringS;
    private String notice = "";
    private double noticeS;

    /** {@code stalls} is null on a virtual clock, where the host cannot matter. */
    public Judge(List<Expectation> expectations, Timeline timeline, @Nullable HostStalls stalls) {
        for (Expectation expectation : expectations) {
            ExpectationMonitor monitor = new ExpectationMonitor(expectation, timeline, stalls);

            monitors.add(monitor);
            bySignal.getOrCreate(expectation.signal(), ArrayList::new).add(monitor);
            Signal flag = expectation.signal().validity();
            if (flag != null) {
                byValidity.getOrCreate(flag, ArrayList::new).add(monitor);
            }
        }
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {
        if (timeS >= nextGatheringS) {
            nextGatheringS = timeS + GATHERING_PERIOD_S;
            for (int i = 0; i < monitors.size(); i++) {
                monitors.get(i).gather(timeS, totals, timeS - noticeS < RECENT_S ? notice : "");
            }
        }
        totals.add(signal, value);
        List<ExpectationMonitor> depending = byValidity.get(signal);
        for (int i = 0; depending != null && i < depending.size(); i++) {
            depending.get(i).setValid(value != 0);
        }
        List<ExpectationMonitor> watching = bySignal.get(signal);
        for (int i = 0; watching != null && i < watching.size(); i++) {
            watching.get(i).accept(timeS, value);
        }
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        totals.add(status);
    }

    @Override
    public void notice(long hostUs, String text) {
        notice = text;
        noticeS = nextGatheringS;
    }

    /** A GPS report is on its way to the navigator. */
    public void gpsReport(boolean hasFix) {
        totals.addGpsReport(hasFix);
    }

    /** Whether an expectation with a deadline has held for as long as it had to. */
    public boolean hasHeld(Expectation expectation) {
        return monitors.stream().anyMatch(monitor -> monitor.hasHeld(expectation));
    }

    /** Asked once. */
    public List<ExpectationResult> conclude(RunEnd runEnd) {
        return monitors.stream()
                .map(monitor -> monitor.conclude(runEnd, totals))
                .toList();
    }
}
