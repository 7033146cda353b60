package dev.hilrig.scenario.audit;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Part;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Finds out whether the filter under test uses a sensor at all. A fault on one that it ignores tests nothing. */
public final class FilterInputs {
    /** A fault that starts this early may itself be why the filter never used its sensor. */
    private static final double START_UP_S = 10;

    private static final double TRIAL_S = 15;

    private final Supplier<? extends Filter> factory;
    private final Tuning tuning;
    private final Navigator used;

    /** {@code used} is the run's own navigator. */
    public FilterInputs(Supplier<? extends Filter> factory, Tuning tuning, Navigator used) {
        this.factory = factory;
        this.tuning = tuning;
        this.used = used;
    }

    String name() {
        return factory.get().name();
    }

    boolean takes(FaultResult result) {
        FaultTarget target = result.fault().target();
        if (target == FaultTarget.ACCELEROMETER && result.fault().kind() != FaultKind.DROPOUT) {
            return fused(used, Aid.GRAVITY)
                    || result.fromS() == 0
                    || factory.get().estimates(Part.VELOCITY);
        }
        Sensor sensor = target.sensor();
        return sensor == Sensor.IMU
                || fused(used, sensor)
                || (result.fromS() < START_UP_S && fused(trial(sensor), sensor));
    }

    /** A second instance of the filter, after it has stood for a while with that sensor working. */
    private Navigator trial(Sensor sensor) {
        String profile = switch (sensor) {
            case TRACKER -> "star-tracker";
            case RAW_GNSS -> "raw-gnss";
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
