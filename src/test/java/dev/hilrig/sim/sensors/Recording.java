package dev.hilrig.sim.sensors;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.VehicleKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/** The samples and the truth of one run with ideal sensors, but for the errors under test. */
final class Recording {
    final Simulation simulation;

    private final List<Sample> samples = new ArrayList<>();
    private final Map<Long, Reference> truths = new HashMap<>();

    Recording(VehicleKind vehicle, String errors, Manoeuvre... flight) {
        this(SimSetup.defaults().withVehicle(vehicle), errors, flight);
    }

    Recording(SimSetup setup, String errors, Manoeuvre... flight) {
        simulation = new Simulation(
                setup.withSensors(SensorProfile.named("ideal").with(errors)), sample -> samples.add(sample.copy()));
        for (Manoeuvre manoeuvre : flight) {
            simulation.fly(
                    manoeuvre, () -> truths.put(simulation.clockUs(), new Reference().set(simulation.reference())));
        }
    }

    static Recording atRest(String errors, double seconds) {
        return new Recording(VehicleKind.RATE_TABLE, errors, new Manoeuvre.Wait(seconds));
    }

    <S extends Sample> List<S> all(Class<S> kind) {
        return samples.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    <S extends Sample> S last(Class<S> kind) {
        return all(kind).get(all(kind).size() - 1);
    }

    <S extends Sample> DescriptiveStatistics statistics(Class<S> kind, ToDoubleFunction<S> value) {
        return new DescriptiveStatistics(all(kind).stream().mapToDouble(value).toArray());
    }

    Reference truthAt(long timeUs) {
        return Objects.requireNonNull(truths.get(timeUs));
    }
}
