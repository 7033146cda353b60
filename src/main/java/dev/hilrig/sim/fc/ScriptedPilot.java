package dev.hilrig.sim.fc;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.config.Words;
import java.util.List;

/** The simulator's own pilot, which can also set the flight controller's parameters. */
final class ScriptedPilot implements Pilot {
    private final Pilot flying;
    private final ParameterTable parameters;
    private final Autopilot imitated;
    private boolean setting;
    private String problem = "";

    ScriptedPilot(Pilot flying, ParameterTable parameters, Autopilot imitated) {
        this.imitated = imitated;
        this.flying = flying;
        this.parameters = parameters;
    }

    @Override
    public void begin(Manoeuvre manoeuvre) {
        setting = manoeuvre instanceof Manoeuvre.SetParameters;
        if (manoeuvre instanceof Manoeuvre.SetParameters set) {
            List<ParameterSet.Setting> settings = set.values().settingsFor(imitated);
            problem = settings.stream()
                    .map(ParameterSet.Setting::name)
                    .filter(name -> !parameters.names().contains(name))
                    .map(name ->
                            "the virtual flight controller: " + Words.unknown("parameter", name, parameters.names()))
                    .findFirst()
                    .orElse("");
            if (problem.isEmpty()) {
                settings.forEach(each -> parameters.set(each.name(), each.value()));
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
