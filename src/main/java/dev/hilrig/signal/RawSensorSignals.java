package dev.hilrig.signal;

import dev.hilrig.earth.Atmosphere;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.stream.Stream;

/**
 * The sensors' readings as the filter gets them, and the vibration. The readings are for plots only: each tenth of a second
 * gives its lowest and its highest, which keeps every spike at a fraction of the cost, but would mislead a statistic.
 */
public final class RawSensorSignals {
    public static final List<Signal> GYRO = axes("gyro", DisplayUnit.DEGREE_PER_SECOND);
    public static final List<Signal> ACCELEROMETER = axes("accel", DisplayUnit.METRE_PER_SECOND2);
    public static final List<Signal> MAGNETOMETER = axes("mag", DisplayUnit.GAUSS);
    public static final Signal PRESSURE_ALTITUDE = envelope("pressure_altitude", DisplayUnit.METRE);
    public static final Signal GPS_ALTITUDE = envelope("gps_altitude", DisplayUnit.METRE);

    /** The time constant of a first-order high-pass at 5 Hz, where ArduPilot's VIBE cuts too. */
    private static final double HIGH_PASS_S = 1 / (2 * Math.PI * 5);

    private final Extremes[] gyro = GYRO.stream().map(Extremes::new).toArray(Extremes[]::new);
    private final Extremes[] accel = ACCELEROMETER.stream().map(Extremes::new).toArray(Extremes[]::new);
    private final Extremes[] mag = MAGNETOMETER.stream().map(Extremes::new).toArray(Extremes[]::new);
    private final Extremes pressureAltitude = new Extremes(PRESSURE_ALTITUDE);
    private final Extremes gpsAltitude = new Extremes(GPS_ALTITUDE);
    private final Vec3 smoothMS2 = new Vec3();
    private long lastImuUs = Long.MIN_VALUE / 2;
    private double squaresM2S4;
    private int imuSamples;

    RawSensorSignals() {}

    void add(Sample sample) {
        if (sample instanceof ImuSample imu) {
            add(gyro, imu.gyroRadS);
            add(accel, imu.accelMS2);
            addVibration(imu);
        } else if (sample instanceof MagSample field) {
            add(mag, field.fieldGauss);
        } else if (sample instanceof BaroSample baro) {
            pressureAltitude.add(Atmosphere.altitudeM(baro.pressurePa));
        } else if (sample instanceof GpsSample gps && gps.fixType >= GpsSample.FIX_3D) {
            gpsAltitude.add(gps.position.altM);
        }
    }

    void endSlice(SignalEmitter out) {
        for (int axis = 0; axis < 3; axis++) {
            gyro[axis].flush(out);
            accel[axis].flush(out);
            mag[axis].flush(out);
        }
        pressureAltitude.flush(out);
        gpsAltitude.flush(out);
        if (imuSamples > 0) {
            out.put(Signals.VIBRATION, Math.sqrt(squaresM2S4 / imuSamples));
        }
        squaresM2S4 = 0;
        imuSamples = 0;
    }

    /** A stream that is slower than the filter's cut-off cannot show vibration, and gives no value. */
    private void addVibration(ImuSample imu) {
        double dtS = (imu.timeUs - lastImuUs) * 1e-6;
        lastImuUs = imu.timeUs;
        if (dtS > 0 && dtS <= HIGH_PASS_S && smoothMS2.isFinite()) {
            double gain = dtS / (dtS + HIGH_PASS_S);
            double restMS2 =
                    smoothMS2.scale(1 - gain).addScaled(imu.accelMS2, gain).distance(imu.accelMS2);
            squaresM2S4 += restMS2 * restMS2;
            imuSamples++;
        } else {
            smoothMS2.set(imu.accelMS2);
        }
    }

    private static void add(Extremes[] axes, Vec3 reading) {
        axes[0].add(reading.x);
        axes[1].add(reading.y);
        axes[2].add(reading.z);
    }

    private static List<Signal> axes(String sensor, DisplayUnit unit) {
        return Stream.of("x", "y", "z")
                .map(axis -> envelope(sensor + "_" + axis, unit))
                .toList();
    }

    private static Signal envelope(String name, DisplayUnit unit) {
        return Signal.number(
                        name + "_envelope",
                        unit,
                        Signal.Cadence.EVENT,
                        Signal.Needs.NOTHING,
                        "The extremes of each tenth of a second")
                .signed();
    }

    private static final class Extremes {
        private final Signal signal;
        private double low = Double.POSITIVE_INFINITY;
        private double high = Double.NEGATIVE_INFINITY;

        Extremes(Signal signal) {
            this.signal = signal;
        }

        void add(double value) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }

        void flush(SignalEmitter out) {
            if (low <= high) {
                out.put(signal, low);
            }
            if (low < high) {
                out.put(signal, high);
            }
            low = Double.POSITIVE_INFINITY;
            high = Double.NEGATIVE_INFINITY;
        }
    }
}
