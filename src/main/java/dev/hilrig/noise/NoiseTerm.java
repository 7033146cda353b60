package dev.hilrig.noise;

import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sim.sensors.SensorKey;
import java.util.EnumMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every figure that is looked for, with its place in a sensor profile and in a tuning. */
public enum NoiseTerm {
    GYRO_NOISE("gyro white noise", "rad/s/sqrt(Hz)", SensorKey.GYRO_NOISE, TuningKey.GYRO_NOISE),
    GYRO_INSTABILITY("gyro bias instability", "rad/s", null, null),
    GYRO_WALK("gyro random walk", "rad/s/sqrt(s)", SensorKey.GYRO_BIAS_WALK, TuningKey.GYRO_BIAS_WALK),
    ACCEL_NOISE("accelerometer white noise", "m/s^2/sqrt(Hz)", SensorKey.ACCELEROMETER_NOISE, TuningKey.ACCEL_NOISE),
    ACCEL_INSTABILITY("accelerometer bias instability", "m/s^2", null, null),
    ACCEL_WALK(
            "accelerometer random walk", "m/s^2/sqrt(s)", SensorKey.ACCELEROMETER_BIAS_WALK, TuningKey.ACCEL_BIAS_WALK),
    COMPASS_NOISE("compass noise", "gauss", SensorKey.MAGNETOMETER_NOISE, TuningKey.COMPASS_NOISE),
    COMPASS_WALK("compass random walk", "gauss/sqrt(s)", SensorKey.MAGNETOMETER_BIAS_WALK, TuningKey.COMPASS_BIAS_WALK),
    BARO_NOISE("barometer noise", "m", SensorKey.BAROMETER_NOISE, TuningKey.BARO_NOISE),
    BARO_WALK("barometer random walk", "m/sqrt(s)", SensorKey.BAROMETER_BIAS_WALK, TuningKey.BARO_DRIFT),
    GPS_NOISE("GPS horizontal noise", "m", SensorKey.GPS_NOISE, TuningKey.GPS_POSITION_NOISE),
    GPS_VERTICAL_NOISE("GPS vertical noise", "m", SensorKey.GPS_VERTICAL_NOISE, TuningKey.GPS_HEIGHT_NOISE),
    GPS_VELOCITY_NOISE("GPS velocity noise", "m/s", SensorKey.GPS_VELOCITY_NOISE, TuningKey.GPS_VELOCITY_NOISE),
    // A tuning keeps the wander that the receiver claims, since that follows the sky and a bench sees only one.
    GPS_WANDER("GPS horizontal wander", "m", SensorKey.GPS_WANDER, null),
    GPS_VERTICAL_WANDER("GPS vertical wander", "m", SensorKey.GPS_VERTICAL_WANDER, null),
    GPS_WANDER_TIME("GPS wander time", "s", SensorKey.GPS_WANDER_TIME, null);

    /** Kalibr's units are the same as ours. */
    static final Map<NoiseTerm, String> KALIBR = new EnumMap<>(Map.of(
            GYRO_NOISE, "gyroscope_noise_density",
            GYRO_WALK, "gyroscope_random_walk",
            ACCEL_NOISE, "accelerometer_noise_density",
            ACCEL_WALK, "accelerometer_random_walk"));

    public final String label;
    public final String unit;
    final @Nullable SensorKey sensorKey;
    final @Nullable TuningKey tuningKey;

    NoiseTerm(String label, String unit, @Nullable SensorKey sensorKey, @Nullable TuningKey tuningKey) {
        this.label = label;
        this.unit = unit;
        this.sensorKey = sensorKey;
        this.tuningKey = tuningKey;
    }
}
