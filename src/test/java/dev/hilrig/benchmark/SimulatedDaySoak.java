package dev.hilrig.benchmark;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.replay.FlightMonitor;
import dev.hilrig.sim.SimSetup;
import java.util.Locale;

/** One core through 24 simulated hours, each with a take-off, a flight, a landing and a rest. */
public final class SimulatedDaySoak implements BridgeObserver {
    private static final int HOURS = 24;

    private long estimates;
    private long unusable;

    private SimulatedDaySoak() {}

    public static void main(String[] args) {
        VirtualBench bench = new VirtualBench(SimSetup.defaults());
        new FlightMonitor(bench.bridge);
        bench.fly(new Manoeuvre.Wait(30));
        SimulatedDaySoak watch = new SimulatedDaySoak();
        bench.bridge.addObserver(watch);
        Footprint early = null;
        for (int hour = 1; hour <= HOURS; hour++) {
            bench.fly(
                    new Manoeuvre.Takeoff(30),
                    new Manoeuvre.Circle(50, 8, 2400),
                    new Manoeuvre.Wait(600),
                    new Manoeuvre.Land(),
                    new Manoeuvre.Wait(600));
            early = hour == 1 ? Footprint.now() : early;
        }
        Footprint.now().printAgainst(HOURS + " simulated hours", early);
        System.out.printf(
                Locale.ROOT,
                "%-6s %d of %d estimates were not finite or had no position; %d resets%n",
                watch.unusable == 0 ? "met" : "MISSED",
                watch.unusable,
                watch.estimates,
                bench.bridge.estimate().resetCount);
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        estimates++;
        double sum = estimate.attitude.w + estimate.velocityMS.norm() + estimate.positionCovariance.xx;
        unusable += estimate.positionValid && estimate.position.isFinite() && Double.isFinite(sum) ? 0 : 1;
    }
}
