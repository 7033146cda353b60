package dev.hilrig.sim.sensors;

import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Truth;
import java.util.stream.Stream;

/** All of a vehicle's sensors: at each step they take the truth, and produce the samples that are due. */
public final class SensorSuite {
    private final SampleSink sink;
    private final double clockRate;
    private final Imu imu;
    private final Magnetometer magnetometer;
    private final RawGnssReceiver rawGnss;
    private final SlowSensor<?>[] fitted;
    private long clockUs;

    /** {@code stepS} passes between two calls of {@link #sample}; it is the IMU's period, whatever the profile's rate. */
    public SensorSuite(SensorProfile profile, HomeSite site, long seed, double stepS, SampleSink sink) {
        this.sink = sink;
        clockRate = 1 + profile.get(SensorKey.CLOCK_DRIFT);
        imu = new Imu(profile, seed, stepS);
        magnetometer = new Magnetometer(profile, site, seed);
        rawGnss = new RawGnssReceiver(profile, site, seed);
        fitted = Stream.<SlowSensor<?>>of(
                        magnetometer,
                        new Barometer(profile, seed),
                        new GpsReceiver(profile, seed),
                        new StarTracker(profile, seed),
                        new VisionTracker(profile, site, seed),
                        rawGnss)
                .filter(SlowSensor::fitted)
                .toArray(SlowSensor<?>[]::new);
    }

    /** Hands over one IMU sample, then whatever else is due. */
    public void sample(Truth truth) {
        clockUs = Math.round(truth.timeS * clockRate * 1e6);
        sink.accept(imu.read(truth, clockUs));
        for (SlowSensor<?> sensor : fitted) {
            sensor.poll(truth, clockUs, sink);
        }
    }

    /** The stamp of the newest IMU sample, on the vehicle's drifting clock. */
    public long clockUs() {
        return clockUs;
    }

    /** Writes the truth that was last sampled, with the sensors' true biases. */
    public Reference describe(Truth truth, Reference result) {
        result.kind = Reference.Provenance.TRUTH;
        result.timeUs = clockUs;
        result.attitude.set(truth.attitude);
        result.position.set(truth.position);
        result.velocityMS.set(truth.velocityMS);
        result.gyroBiasRadS.set(imu.gyro.bias());
        result.accelBiasMS2.set(imu.accelerometer.bias());
        result.magBiasGauss.set(magnetometer.errors.bias());
        return result;
    }

    /** The satellite receiver's true clock offset, as a distance. */
    public double receiverClockM(Constellation constellation, Truth truth) {
        return rawGnss.clockOffsetM(constellation, truth.timeS);
    }
}
