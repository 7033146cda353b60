package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.drive.ParameterClient;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultPlace;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.physics.HomeSite;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Brings about the faults of the sensors that ArduPilot makes itself, by changing its parameters as the run goes. */
final class ArduPilotFaults {
    /** A ramp moves in steps this far apart. */
    private static final double UPDATE_S = 0.2;

    private final DoubleSupplier clockS;
    private final ParameterClient parameters;
    private final SimParameters mapping;
    private final List<Delegate> faults = new ArrayList<>();
    private final Map<String, Double> applied = new HashMap<>();
    private double polledS;
    private double nextUpdateS;

    private final class Delegate implements FaultRouting.DelegatedFault {
        final FaultSpec spec;
        final List<String> names;
        final @Nullable SensorEffect effect;
        double startS = Double.NaN;
        boolean confirmed;
        double confirmedS;

        Delegate(FaultSpec spec, @Nullable SensorEffect effect) {
            this.effect = effect;
            this.spec = spec;
            names = List.copyOf(mapping.changes(spec, 0).keySet());
        }

        boolean isOn() {
            return !Double.isNaN(startS);
        }

        @Override
        public void begin() {
            startS = clockS.getAsDouble();
            if (effect != null) {
                effect.begin();
            }
            update();
        }

        @Override
        public void end() {
            startS = Double.NaN;
            confirmed = false;
            if (effect != null) {
                effect.end();
            }
            update();
        }

        /** We never see these samples, so they are counted from how long ArduPilot had confirmed the parameters. */
        @Override
        public long touched() {
            return effect != null && !effect.wasSeen("") ? 0 : (long) (confirmedS * SimParameters.rateHz(spec));
        }
    }

    /** On its own physics it takes only the faults that ask for it. */
    ArduPilotFaults(Run run, VehicleSession session, HomeSite site, boolean rigPhysics) {
        clockS = session.feed()::timeS;
        parameters = session.pilot().parameters();
        mapping = new SimParameters(site);
        for (FaultSpec spec : run.spec().faults()) {
            if (spec.isSentToAutopilot() || (rigPhysics && SimParameters.makes(spec))) {
                Delegate fault = new Delegate(
                        spec,
                        spec.isSentToAutopilot() ? new SensorEffect(run, spec, session, Autopilot.ARDUPILOT) : null);
                faults.add(fault);
                run.faults().delegate(spec, fault);
            }
        }
    }

    static void check(ScenarioSpec spec, HomeSite site, boolean rigPhysics) {
        for (FaultSpec fault : spec.faults()) {
            FaultTarget target = fault.target();
            if (!rigPhysics && !fault.isSentToAutopilot()) {
                continue;
            }
            if (SimParameters.makes(fault)) {
                new SimParameters(site).changes(fault, 0);
            } else if (target == FaultTarget.TRACKER || target == FaultTarget.RAW_GNSS) {
                throw fault.location()
                        .error("ArduPilot takes only an IMU from the rig's physics, and has no such sensor of its own");
            } else if (target.place() == FaultPlace.SENSOR
                    && target != FaultTarget.VISION
                    && fault.kind() == FaultKind.DROPOUT) {
                throw fault.location().error("ArduPilot's JSON backend needs an IMU sample at every step; use freeze");
            }
        }
    }

    /** Call often. Gives the reason if ArduPilot would not take a parameter. */
    Optional<String> poll() {
        double nowS = clockS.getAsDouble();
        if (nowS == polledS || faults.isEmpty()) {
            return Optional.empty();
        }
        for (Delegate fault : faults) {
            fault.confirmedS += fault.confirmed ? nowS - polledS : 0;
            fault.confirmed |= fault.isOn() && fault.names.stream().allMatch(parameters::isConfirmed);
        }
        polledS = nowS;
        if (nowS >= nextUpdateS && applied.keySet().stream().allMatch(parameters::isConfirmed)) {
            update();
        }
        return parameters.problem().map(problem -> "a parameter could not be set: " + problem);
    }

    private void update() {
        nextUpdateS = clockS.getAsDouble() + UPDATE_S;
        Map<String, Double> wanted = new LinkedHashMap<>();
        for (Delegate fault : faults) {
            if (fault.isOn()) {
                mapping.changes(fault.spec, clockS.getAsDouble() - fault.startS)
                        .forEach(
                                (name, change) -> wanted.merge(name, change, isSwitch(name) ? Math::min : Double::sum));
            }
        }
        applied.keySet().forEach(name -> wanted.putIfAbsent(name, 0.0));
        wanted.forEach((name, change) -> {
            if (!change.equals(applied.put(name, change))) {
                parameters.offset(name, change);
            }
        });
    }

    /** Two faults at once add their offsets, but a sensor is not switched off twice. */
    private static boolean isSwitch(String name) {
        return name.endsWith("FAIL") || name.endsWith("DISABLE") || name.endsWith("FREEZE");
    }
}
