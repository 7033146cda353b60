package dev.hilrig.sim;

import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;

/** All that a simulation depends on. Equal setups and equal inputs give the same bytes, on any machine. */
public record SimSetup(
        VehicleKind vehicle, AutopilotFlavour flavour, SensorProfile sensors, HomeSite site, Wind wind, long seed) {
    /** A quadrotor that imitates PX4, with typical sensors, in a breeze. */
    public static SimSetup defaults() {
        return new SimSetup(
                VehicleKind.QUADROTOR,
                AutopilotFlavour.PX4,
                SensorProfile.named(SensorProfile.DEFAULT),
                HomeSite.DEFAULT,
                Wind.BREEZE,
                1);
    }

    /** The IMU's period, and so the simulation's step. */
    public long stepUs() {
        double rateHz = sensors.get(SensorKey.IMU_RATE);
        return Math.round(1e6 / (rateHz > 0 ? rateHz : flavour.imuRateHz()));
    }

    public SimSetup withVehicle(VehicleKind vehicle) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }

    public SimSetup withFlavour(AutopilotFlavour flavour) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }

    public SimSetup withSensors(SensorProfile sensors) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }

    public SimSetup withSite(HomeSite site) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }

    public SimSetup withWind(Wind wind) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }

    public SimSetup withSeed(long seed) {
        return new SimSetup(vehicle, flavour, sensors, site, wind, seed);
    }
}
