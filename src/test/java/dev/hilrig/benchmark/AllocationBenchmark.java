package dev.hilrig.benchmark;

import com.sun.management.ThreadMXBean;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.Signing;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.testing.ChildJvm;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/**
 * What the core's thread allocates from bytes in to signed frames out, over the second half of a simulated ten-minute flight.
 *
 * <p>It is measured in a JVM without the optimising compiler. A thread that makes a method hot for that compiler is charged with
 * the string constants of the method's class, which come to a few hundred bytes at any moment. And that compiler would remove
 * some real allocations, which a brief run does make.
 */
public final class AllocationBenchmark {
    private static final long TICK_US = 100_000;
    private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

    private record Arrival(long hostUs, byte[] bytes) {}

    private AllocationBenchmark() {}

    public static void main(String[] args) throws IOException, InterruptedException {
        if (args.length > 0) {
            measure();
        } else {
            List<String> command = ChildJvm.command(AllocationBenchmark.class, "measure");
            command.add(1, "-XX:TieredStopAtLevel=1");
            System.exit(new ProcessBuilder(command).inheritIO().start().waitFor());
        }
    }

    private static void measure() {
        for (AutopilotFlavour flavour : AutopilotFlavour.values()) {
            List<Arrival> flight = flight(flavour);
            // Not counted: the JVM makes a few objects of its own when it first runs a piece of code.
            allocatedInSecondHalf(flight, Filters.DEFAULT, new BridgeObserver() {});
            checkThatOneObjectShows(flight);
            for (String filter : Filters.names()) {
                long bytes = allocatedInSecondHalf(flight, filter, new BridgeObserver() {});
                System.out.printf(
                        Locale.ROOT,
                        "%-6s allocation in the core, %s with %s: %d bytes in %d messages, target 0%n",
                        bytes == 0 ? "met" : "MISSED",
                        flavour,
                        filter,
                        bytes,
                        flight.size() / 2);
            }
        }
    }

    private static void checkThatOneObjectShows(List<Arrival> flight) {
        long lateUs = flight.get(flight.size() * 3 / 4).hostUs();
        Object[] kept = {null};
        BridgeObserver allocatingOnce = new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                if (hostUs >= lateUs && kept[0] == null) {
                    kept[0] = new Object();
                }
            }
        };
        if (allocatedInSecondHalf(flight, Filters.DEFAULT, allocatingOnce) == 0) {
            throw new IllegalStateException("this JVM does not count allocations");
        }
    }

    private static List<Arrival> flight(AutopilotFlavour flavour) {
        List<Arrival> arrivals = new ArrayList<>();
        VirtualBench bench = new VirtualBench(SimSetup.defaults().withFlavour(flavour));
        bench.bridge.addObserver(new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                arrivals.add(new Arrival(hostUs, Frames.bytes(frame)));
            }
        });
        bench.fly(new Manoeuvre.Wait(10), new Manoeuvre.Takeoff(20), new Manoeuvre.Circle(30, 8, 580));
        return arrivals;
    }

    private static long allocatedInSecondHalf(List<Arrival> flight, String filter, BridgeObserver observer) {
        Signing signing = new Signing(SigningKey.ofText("benchmark", "benchmark"));
        Navigator navigator = new Navigator(Filters.create(filter), Tuning.defaults());
        Bridge bridge = new Bridge(BridgeSettings.DEFAULT, navigator, signing::sign);
        bridge.addObserver(observer);
        FrameParser parser = new FrameParser(bridge, bridge.drops());
        long tickUs = 0;
        long before = 0;
        for (int i = 0; i < flight.size(); i++) {
            if (i == flight.size() / 2) {
                before = THREADS.getCurrentThreadAllocatedBytes();
            }
            Arrival arrival = flight.get(i);
            parser.feed(arrival.hostUs(), arrival.bytes(), 0, arrival.bytes().length);
            if (arrival.hostUs() - tickUs >= TICK_US) {
                tickUs = arrival.hostUs();
                bridge.tick(tickUs);
            }
        }
        return THREADS.getCurrentThreadAllocatedBytes() - before;
    }
}
