package dev.hilrig.scenario.audit;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.scenario.time.Interval;
import dev.hilrig.scenario.time.Timeline;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds out whether the filter under test was using a sensor when its fault came. A fault on one that it ignores tests nothing. */
public final class FilterInputs implements BridgeObserver, SensorUsage {
    /** A fault that starts this early may itself be why the filter never used its sensor. */
    private static final double START_UP_S = 10;

    private static final double TRIAL_S = 15;
    private static final Set<FaultKind> REMOVALS = Set.of(FaultKind.DROPOUT, FaultKind.NO_FIX, FaultKind.LOST_TRACKING);
    /** The aids of one sensor, and its samples between two updates, have their outcomes at different times. */
    private static final double SAME_SPELL_S = 0.3;

    private final Supplier<? extends Filter> factory;
    private final Tuning tuning;
    private final Navigator used;
    private final DoubleSupplier clockS;
    private final List<SensorUse> uses;

    /** What became of one sensor's measurements, up to its fault and during it. */
    private static final class SensorUse {
        final FaultSpec fault;
        final Interval interval;
        double comparedS = Double.NEGATIVE_INFINITY;
        double offeredS;
        boolean comparedDuring;

        SensorUse(FaultSpec fault, Interval interval) {
            this.fault = fault;
            this.interval = interval;
        }

        /** A fault that falls on a sensor in use may itself be why none of its measurements is compared. */
        boolean wasInUse() {
            return comparedDuring || offeredS - comparedS < SAME_SPELL_S;
        }
    }

    /** {@code used} is the run's own navigator. */
    public FilterInputs(
            Supplier<? extends Filter> factory,
            Tuning tuning,
            Navigator used,
            List<FaultSpec> faults,
            Timeline timeline,
            DoubleSupplier clockS) {
        this.clockS = clockS;
        uses = faults.stream()
                .filter(fault -> fault.target().place() == FaultPlace.SENSOR)
                .map(fault -> new SensorUse(fault, timeline.resolve(fault.window())))
                .toList();
        this.factory = factory;
        this.tuning = tuning;
        this.used = used;
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        double nowS = clockS.getAsDouble();
        boolean compared = status.outcome == AidStatus.Outcome.FUSED || status.outcome == AidStatus.Outcome.GATED;
        for (int i = 0; i < uses.size(); i++) {
            SensorUse use = uses.get(i);
            boolean isItsSensor = use.fault.target().sensor() == status.aid.sensor();
            if (isItsSensor && nowS < use.interval.startS()) {
                use.offeredS = nowS;
                use.comparedS = compared ? nowS : use.comparedS;
            } else if (isItsSensor) {
                use.comparedDuring |= compared && use.interval.contains(nowS);
            }
        }
    }

    @Override
    public String name() {
        return factory.get().name();
    }

    @Override
    public boolean takes(FaultResult result) {
        FaultTarget target = result.fault().target();
        if (target == FaultTarget.ACCELEROMETER && result.fault().kind() != FaultKind.DROPOUT) {
            return fused(used, Aid.GRAVITY)
                    || result.fromS() == 0
                    || factory.get().estimates(Part.VELOCITY);
        }
        if (target == FaultTarget.VISION
                && !factory.get().estimates(Part.POSITION)
                && !changesHeading(result.fault())) {
            return false;
        }
        Sensor sensor = target.sensor();
        return sensor == Sensor.IMU
                // Taking away a sensor that was used earlier shows that the filter can do without it.
                || (REMOVALS.contains(result.fault().kind()) && fused(used, sensor))
                || uses.stream()
                        .anyMatch(use ->
                                use.fault.equals(result.fault()) && (use.wasInUse() || keptItFromUse(use, result)));
    }

    private static boolean changesHeading(FaultSpec visionFault) {
        return switch (visionFault.kind()) {
            case DROPOUT, LOST_TRACKING, FREEZE, DELAY, TURN -> true;
            case JUMP -> visionFault.get(FaultParameter.HEADING_JUMP) != 0;
            default -> false;
        };
    }

    private boolean keptItFromUse(SensorUse use, FaultResult result) {
        Sensor sensor = use.fault.target().sensor();
        return result.fromS() < START_UP_S
                && Double.isInfinite(use.comparedS)
                && (fused(used, sensor) || fused(trial(sensor), sensor));
    }

    /** A second instance of the filter, after it has stood for a while with that sensor working. */
    private Navigator trial(Sensor sensor) {
        String profile = switch (sensor) {
            case TRACKER -> "star-tracker";
            case RAW_GNSS -> "raw-gnss";
            case VISION -> "vio";
            default -> SensorProfile.DEFAULT;
        };
        Navigator navigator = new Navigator(factory.get(), tuning);
        SimSetup setup = SimSetup.defaults().withSensors(SensorProfile.named(profile));
        new Simulation(setup, navigator).fly(new Manoeuvre.Wait(TRIAL_S), () -> {});
        return navigator;
    }

    private static boolean fused(Navigator navigator, Sensor sensor) {
        return Stream.of(Aid.values()).anyMatch(aid -> aid.sensor() == sensor && fused(navigator, aid));
    }

    private static boolean fused(Navigator navigator, Aid aid) {
        return navigator.status(aid).count(AidStatus.Outcome.FUSED) > 0;
    }
}
