package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Hook;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.scenario.fault.FaultInjector;
import dev.hilrig.scenario.model.RunLog;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.StepSpec;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Withholds the frames that the {@link ArmedGuard} forbids once a fault has started, and tells the user that it did. */
final class OutputGate {
    private static final String WITHHELD =
            "the vehicle may be real and armed, so estimates made from faulted data are withheld";

    private final ArmedGuard guard = new ArmedGuard();
    private final boolean outputMatters;
    private final BooleanSupplier simulated;
    private final FaultInjector faults;
    private final RunLog log;
    private final DoubleSupplier clockS;
    private boolean knownToBeSimulated;
    private boolean quiet;

    OutputGate(ScenarioSpec spec, BooleanSupplier simulated, FaultInjector faults, RunLog log, DoubleSupplier clockS) {
        this.simulated = simulated;
        this.faults = faults;
        this.log = log;
        this.clockS = clockS;
        outputMatters = ArmedGuard.dependsOnOutput(spec);
    }

    /** A frame from the vehicle, before any fault. */
    void hear(long hostUs, Frame frame) {
        guard.hear(hostUs, frame);
    }

    void tick(long hostUs, @Nullable StepSpec step) {
        // Only once: the guard takes it back when a board leaves HITL mode.
        if (!knownToBeSimulated && simulated.getAsBoolean()) {
            knownToBeSimulated = true;
            guard.simulated();
        }
        guard.follow(hostUs, step);
    }

    /** What is withheld from now on no longer bears on the verdict. */
    void runEnded() {
        quiet = true;
    }

    Hook.Stage<Frame> before(Hook.Stage<Frame> next) {
        return (hostUs, frame) -> {
            if (!guard.withholds(hostUs, frame) || clockS.getAsDouble() < faults.firstStartS()) {
                next.accept(hostUs, frame);
            } else if (!quiet) {
                quiet = true;
                log.notice(WITHHELD);
                if (outputMatters) {
                    log.invalidate(String.format(
                            Locale.ROOT,
                            "%s from %.1f s, and the scenario depends on them",
                            WITHHELD,
                            clockS.getAsDouble()));
                }
            }
        };
    }
}
