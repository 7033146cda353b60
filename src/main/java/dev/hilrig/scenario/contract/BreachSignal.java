package dev.hilrig.scenario.contract;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.signal.Signals;

/** Makes {@code contract_breaches} of what a monitor has found so far. */
public final class BreachSignal implements BridgeObserver {
    private static final long PERIOD_US = 100_000;

    private final ContractMonitor monitor;
    private final SignalTap tap;
    private long period = -1;

    public BreachSignal(ContractMonitor monitor, SignalTap tap) {
        this.monitor = monitor;
        this.tap = tap;
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        if (estimate.timeUs / PERIOD_US != period) {
            period = estimate.timeUs / PERIOD_US;
            tap.put(Signals.CONTRACT_BREACHES, (double) monitor.plainBreaches());
        }
    }
}
