package dev.hilrig.nav;

import static dev.hilrig.nav.TestFlight.setup;

import dev.hilrig.filter.Filter;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import java.util.Random;
import java.util.function.Predicate;

/**
 * A multirotor that shakes as the EuRoC hexacopter does (Burri and others, 2016): its frame rocks at 6 to 20 Hz, and its
 * rotors add a tone near 90 Hz. That is motion and not noise, and it adds up to no turn and no speed.
 */
public final class RockingFrame implements Predicate<Sample> {
    private static final int TONES = 6;
    private static final int FLIGHTS = 6;

    private final double[] frequenciesRadS;

    private RockingFrame(int seed) {
        frequenciesRadS = new Random(seed)
                .doubles(3 * TONES, 2 * Math.PI * 6, 2 * Math.PI * 20)
                .toArray();
    }

    /** The RMS drift in outages of 15 s with the default tuning, over that with {@code learn_imu_noise: false}. */
    public static double driftWithLearningOverWithout() {
        return driftM(Tuning.defaults()) / driftM(Tuning.defaults().with("learn_imu_noise: false"));
    }

    private static double driftM(Tuning tuning) {
        String sensors =
                "{imu: {rate: 200 Hz}, magnetometer: {rate: 0 Hz}, gyro: {vibration: 0 deg/s}, gps: {wander: 0 m}}";
        double squares = 0;
        for (int seed = 1; seed <= FLIGHTS; seed++) {
            RockingFrame frame = new RockingFrame(seed);
            TestFlight flight = new TestFlight(setup(seed, sensors), Filter.builtIn("mekf18"), tuning).hold(5);
            flight.fault(frame).takeOff().weave(20).hold(20).watch();
            flight.fault(frame.and(sample -> !(sample instanceof GpsSample))).hold(15);
            squares += Math.pow(flight.position.horizontal(), 2);
        }
        return Math.sqrt(squares / FLIGHTS);
    }

    @Override
    public boolean test(Sample sample) {
        if (sample instanceof ImuSample imu) {
            double timeS = imu.timeUs / 1e6;
            for (int axis = 0; axis < 3; axis++) {
                double rotors = Math.sin(2 * Math.PI * (88 + axis) * timeS);
                double rocking = 0;
                for (int tone = 0; tone < TONES; tone++) {
                    rocking += Math.sin(frequenciesRadS[axis * TONES + tone] * timeS);
                }
                imu.gyroRadS.set(axis, imu.gyroRadS.get(axis) + 0.018 * rocking + 0.035 * rotors);
                imu.accelMS2.set(axis, imu.accelMS2.get(axis) + 0.15 * rocking + 0.8 * rotors);
            }
        }
        return true;
    }
}
