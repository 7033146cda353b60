package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.drive.ParameterClient;
import dev.hilrig.autopilot.drive.Sitl;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Battery;
import java.util.LinkedHashMap;
import java.util.Map;

/** The parameters that tell a fresh SITL what it is flying. Its gains stay as they are. */
final class AirframeParameters {
    private static final int PX4_FIRST_MOTOR = 101;
    private static final double PX4_MOMENT_RATIO = 0.05;

    private AirframeParameters() {}

    static ParameterSet of(Sitl sitl, Airframe airframe) {
        Map<String, Double> values = new LinkedHashMap<>();
        boolean px4 = sitl == Sitl.PX4;
        if (!px4) {
            values.put("FRAME_CLASS", frameClass(airframe));
            values.put("FRAME_TYPE", 1.0);
        } else if (airframe.layout() == Airframe.RotorLayout.HEXACOPTER) {
            values.put("MAV_TYPE", 13.0);
            px4Rotors(airframe, values);
        }
        if (px4 && !airframe.equals(Airframe.DEFAULT)) {
            values.put("MPC_THR_HOVER", Math.max(0.1, Math.min(0.8, airframe.hoverShare())));
        }
        Battery.Pack pack = airframe.battery();
        if (pack != null && px4) {
            values.put("SIM_BAT_ENABLE", 0.0);
            // PX4 takes the flight time left of any battery on MAVLink to be zero, so a return must need less.
            values.put("RTL_TIME_MARGIN", -100_000.0);
            values.put("BAT1_N_CELLS", (double) pack.cells());
        } else if (pack != null) {
            // Analogue voltage and current.
            values.put("BATT_MONITOR", 4.0);
            values.put("BATT_CAPACITY", Math.rint(pack.capacityC() / 3.6));
            values.put("SIM_BATT_VOLTAGE", new Battery(pack).restingV());
        }
        return ParameterSet.of(values);
    }

    /** A file for another number of motors has the gains of another vehicle too. */
    static void checkFiles(ScenarioSpec spec, Sitl sitl, ParameterSet parameters, Airframe airframe) {
        String name = sitl == Sitl.PX4 ? "CA_ROTOR_COUNT" : "FRAME_CLASS";
        double flown = sitl == Sitl.PX4 ? (double) airframe.motors() : frameClass(airframe);
        for (ParameterSet.Setting setting : parameters.settingsFor(sitl.autopilot())) {
            if (!setting.file().isEmpty() && setting.name().equals(name) && setting.value() != flown) {
                throw spec.location()
                        .error(setting.file() + " has " + name + " " + ParameterClient.format(setting.value())
                                + ", but the vehicle that is simulated is a " + Syntax.wordFor(airframe.layout())
                                + "; with \"physics: rig\", \"vehicle\" chooses the frame");
            }
        }
    }

    private static double frameClass(Airframe airframe) {
        return airframe.layout() == Airframe.RotorLayout.HEXACOPTER ? 2 : 1;
    }

    private static void px4Rotors(Airframe airframe, Map<String, Double> values) {
        values.put("CA_ROTOR_COUNT", (double) airframe.motors());
        double unitM = airframe.armM() / Math.sqrt(2);
        for (int i = 0; i < airframe.motors(); i++) {
            Airframe.Rotor rotor = airframe.layout().rotors().get(i);
            values.put("CA_ROTOR" + i + "_PX", Math.rint(rotor.forward() * unitM * 1000) / 1000);
            values.put("CA_ROTOR" + i + "_PY", Math.rint(rotor.right() * unitM * 1000) / 1000);
            values.put("CA_ROTOR" + i + "_KM", rotor.anticlockwise() ? PX4_MOMENT_RATIO : -PX4_MOMENT_RATIO);
            values.put("PWM_MAIN_FUNC" + (i + 1), (double) (PX4_FIRST_MOTOR + i));
        }
    }
}
