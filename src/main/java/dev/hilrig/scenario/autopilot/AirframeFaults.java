package dev.hilrig.scenario.autopilot;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultRouting;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Battery;
import dev.hilrig.sim.physics.Multirotor;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Brings about the faults of motors and of the battery, in the rig's physics. */
final class AirframeFaults {
    private final DoubleSupplier clockS;
    private final Multirotor vehicle;
    private final List<Damage> faults = new ArrayList<>();

    private final class Damage implements FaultRouting.DelegatedFault {
        final FaultSpec spec;
        double startS = Double.NaN;
        double startCharge;
        long touched;

        Damage(FaultSpec spec) {
            this.spec = spec;
        }

        @Override
        public void begin() {
            startS = clockS.getAsDouble();
            Battery battery = vehicle.battery();
            startCharge = battery == null ? 0 : battery.charge();
        }

        @Override
        public void end() {
            startS = Double.NaN;
        }

        @Override
        public long touched() {
            return touched;
        }
    }

    AirframeFaults(Run run, DoubleSupplier clockS, Multirotor vehicle) {
        this.clockS = clockS;
        this.vehicle = vehicle;
        for (FaultSpec spec : run.spec().faults()) {
            if (isOfTheAirframe(spec)) {
                Damage fault = new Damage(spec);
                faults.add(fault);
                run.faults().delegate(spec, fault);
            }
        }
    }

    /** {@code airframe} is null for a source that has physics of its own. */
    static void check(ScenarioSpec spec, @Nullable Airframe airframe) {
        if (airframe == null) {
            spec.refuseFaults(AirframeFaults::isOfTheAirframe, "a SITL with \"physics: rig\"");
        } else {
            spec.refuseFaults(
                    fault -> fault.target() == FaultTarget.MOTOR && fault.number() > airframe.motors(),
                    "a hexacopter; this vehicle has " + airframe.motors() + " motors");
        }
    }

    private static boolean isOfTheAirframe(FaultSpec fault) {
        return fault.target() == FaultTarget.MOTOR || fault.target() == FaultTarget.BATTERY;
    }

    void poll(long hostUs) {
        for (int motor = 0; motor < vehicle.motors() && !faults.isEmpty(); motor++) {
            double health = 1;
            for (Damage fault : faults) {
                if (!Double.isNaN(fault.startS) && fault.spec.number() == motor + 1) {
                    health *= fault.spec.kind() == FaultKind.STOP ? 0 : fault.spec.get(FaultParameter.SHARE_LEFT);
                    // A motor that stands still has nothing to lose.
                    fault.touched += vehicle.isDriven(motor) ? 1 : 0;
                }
            }
            vehicle.setHealth(motor, health);
        }
        Battery battery = vehicle.battery();
        for (Damage fault : faults) {
            if (battery != null && !Double.isNaN(fault.startS) && fault.spec.kind() == FaultKind.DRAIN) {
                double grown =
                        Math.min(1, (clockS.getAsDouble() - fault.startS) / fault.spec.get(FaultParameter.GROWTH_TIME));
                double charge =
                        fault.startCharge + grown * (fault.spec.get(FaultParameter.SHARE_LEFT) - fault.startCharge);
                fault.touched += charge < battery.charge() ? 1 : 0;
                battery.drainTo(charge);
            }
        }
    }
}
