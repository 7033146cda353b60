package dev.hilrig.noise;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.SplittableRandom;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;

/** An IMU at rest with known noise, as MAVLink. It shares nothing with the analysis or the simulator. */
final class BenchBoard {
    private static final double MG_M_S2 = 9.80665e-3;
    private static final long EPOCH_US = 1_700_000_000_000_000L;

    double durationS = 1800;
    int rateHz = 100;
    int sendEvery = 1;
    /** How often each reading is sent, under new stamps. */
    int copies = 1;

    double lostShare;
    DoublePredicate silent = timeS -> false;
    double gyroDensity = 2e-4;
    double gyroWalk = 2e-5;
    double accelDensity = 2e-3;
    double accelWalk = 3e-4;
    double gyroFlicker;
    double gyroBiasRadS = 0.004;
    /** Of two first-order low-pass stages; 0 for none. */
    double filterS;
    /** RAW_IMU instead of HIGHRES_IMU. */
    boolean whole;

    boolean truncates;
    boolean armed;
    DoubleUnaryOperator extraRollRateRadS = timeS -> 0;
    DoubleUnaryOperator extraForwardMS2 = timeS -> 0;
    DoubleUnaryOperator temperatureC = timeS -> 35;

    void play(long seed, FrameSink sink) {
        SplittableRandom random = new SplittableRandom(seed);
        FrameWriter writer = new FrameWriter(1, 1);
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = whole ? 3 : 12;
        heartbeat.baseMode = armed ? 128 : 0;
        RawImu raw = new RawImu();
        HighresImu fine = new HighresImu();
        double stepS = 1.0 / rateHz;
        double gain = filterS == 0 ? 1 : 1 - Math.exp(-stepS / filterS);
        double[] bias = {gyroBiasRadS, -gyroBiasRadS, 0, 0.1, -0.2, -9.8};
        double[][] stages = new double[2][6];
        double[][] flicker = new double[3][7];
        for (long i = 0; i < durationS * rateHz; i++) {
            long timeUs = 1_000_000 + i * 1_000_000 / rateHz;
            double timeS = (double) i * stepS;
            if (i % rateHz == 0) {
                sink.accept(EPOCH_US + timeUs, writer.write(heartbeat));
            }
            for (int axis = 0; axis < 6; axis++) {
                bias[axis] += (axis < 3 ? gyroWalk : accelWalk) * Math.sqrt(stepS) * random.nextGaussian();
                double white = (axis < 3 ? gyroDensity : accelDensity) / Math.sqrt(stepS) * random.nextGaussian();
                stages[0][axis] += gain * (white - stages[0][axis]);
                stages[1][axis] += gain * (stages[0][axis] - stages[1][axis]);
                double slow = axis < 3 && gyroFlicker > 0 ? flicker(flicker[axis], i == 0, stepS, random) : 0;
                (axis < 3 ? fine.gyroRadS : fine.accelMS2).set(axis % 3, bias[axis] + slow + stages[1][axis]);
            }
            fine.gyroRadS.x += extraRollRateRadS.applyAsDouble(timeS);
            fine.accelMS2.x += extraForwardMS2.applyAsDouble(timeS);
            fine.temperatureC = temperatureC.applyAsDouble(timeS);
            fine.timeUs = timeUs;
            raw.timeUs = timeUs;
            raw.temperatureCdeg = (int) (100 * fine.temperatureC);
            count(fine.gyroRadS, 1e-3, raw.gyroMradS);
            count(fine.accelMS2, MG_M_S2, raw.accelMg);
            if (i % sendEvery == 0 && random.nextDouble() >= lostShare) {
                for (int copy = 0; copy < copies && !silent.test(timeS); copy++) {
                    fine.timeUs = timeUs + copy * 1_000_000L / rateHz / copies;
                    raw.timeUs = fine.timeUs;
                    sink.accept(EPOCH_US + fine.timeUs, writer.write(whole ? raw : fine));
                }
            }
        }
    }

    /** Gauss-Markov processes, with time constants a factor of four apart, add up to a 1/f spectrum. */
    private double flicker(double[] states, boolean first, double stepS, SplittableRandom random) {
        double sum = 0;
        for (int i = 0; i < states.length; i++) {
            double share = first ? 1 : 2 * stepS / (0.5 * (1 << (2 * i)));
            states[i] = states[i] * Math.sqrt(1 - share) + Math.sqrt(share) * random.nextGaussian();
            sum += states[i];
        }
        return sum * gyroFlicker * Math.sqrt(Math.log(4) / Math.PI);
    }

    private void count(Vec3 value, double step, Vec3 counts) {
        for (int axis = 0; axis < 3; axis++) {
            double exact = value.get(axis) / step;
            counts.set(axis, truncates ? (int) exact : Math.rint(exact));
        }
    }

    NoiseResult measure(long seed, double imuRateHz) {
        Bridge bridge = Bridge.listening(
                BridgeSettings.DEFAULT, new Navigator(Filters.create(Filters.DEFAULT), Tuning.defaults()));
        NoiseRecorder recorder = new NoiseRecorder(bridge, 0, imuRateHz);
        play(seed, bridge);
        return recorder.finish("bench", false);
    }

    NoiseResult measure(long seed) {
        return measure(seed, Double.NaN);
    }

    void writeTlog(long seed, OutputStream to) throws IOException {
        try (DataOutputStream out = new DataOutputStream(new BufferedOutputStream(to))) {
            play(seed, (hostUs, frame) -> {
                try {
                    out.writeLong(hostUs);
                    out.write(frame.bytes(), 0, frame.length());
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            });
        }
    }
}
