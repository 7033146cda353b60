package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.config.Words;

/** The simulator's own pilot, which can also set the flight controller's parameters. */
final class ScriptedPilot implements Pilot {
    private final Pilot flying;
    private final ParameterTable parameters;
    private boolean setting;
    private String problem = "";

    ScriptedPilot(Pilot flying, ParameterTable parameters) {
        this.flying = flying;
        this.parameters = parameters;
    }

    @Override
    public void begin(Manoeuvre manoeuvre) {
        setting = manoeuvre instanceof Manoeuvre.SetParameters;
        if (manoeuvre instanceof Manoeuvre.SetParameters set) {
            problem = set.values().keySet().stream()
                    .filter(name -> !parameters.names().contains(name))
                    .map(name ->
                            "the virtual flight controller: " + Words.unknown("parameter", name, parameters.names()))
                    .findFirst()
                    .orElse("");
            if (problem.isEmpty()) {
                set.values().forEach(parameters::set);
            }
        } else {
            flying.begin(manoeuvre);
        }
    }

    @Override
    public Progress progress() {
        if (setting) {
            return problem.isEmpty() ? Progress.DONE : Progress.FAILED;
        }
        return flying.progress();
    }

    @Override
    public String failure() {
        return setting ? problem : flying.failure();
    }

    @Override
    public boolean steersByOdometry() {
        return flying.steersByOdometry();
    }
}
