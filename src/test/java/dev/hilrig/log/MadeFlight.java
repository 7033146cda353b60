package dev.hilrig.log;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.sensors.SensorProfile;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.ObjDoubleConsumer;

/**
 * A simulated flight as a log of any format, with flaws of the test's choosing. Its autopilot's estimate is the truth
 * until a test changes it. By default it rests for 5 s, takes off, and weaves for 45 s.
 */
public final class MadeFlight {
    private SensorProfile sensors;
    private List<Manoeuvre> plan = List.of(new Manoeuvre.Wait(5), new Manoeuvre.Takeoff(15), new Manoeuvre.Weave(45));
    private BiPredicate<Sample, Double> flaw = (sample, timeS) -> true;
    private ObjDoubleConsumer<Reference> autopilotFlaw = (estimate, timeS) -> {};
    private float vibrationMS2 = 2;
    private int clipsPerS;
    private double pauseAtS = Double.POSITIVE_INFINITY;
    private long pauseUs;
    private boolean armedInPause;

    private double timeS;
    private long imuSamples;

    public MadeFlight() {
        this("typical");
    }

    public MadeFlight(String profile) {
        sensors = SensorProfile.named(profile).with("imu: {rate: 100 Hz}");
    }

    /** Changes the sensor profile, in its YAML. */
    public MadeFlight with(String changes) {
        sensors = sensors.with(changes);
        return this;
    }

    public MadeFlight flying(Manoeuvre... manoeuvres) {
        plan = List.of(manoeuvres);
        return this;
    }

    /** Logs only the samples that pass, given with the time in seconds. */
    public MadeFlight keeping(BiPredicate<Sample, Double> test) {
        flaw = flaw.and(test);
        return this;
    }

    public <T extends Sample> MadeFlight changing(Class<T> kind, ObjDoubleConsumer<T> change) {
        return keeping((sample, atS) -> {
            if (kind.isInstance(sample)) {
                change.accept(kind.cast(sample), atS);
            }
            return true;
        });
    }

    public MadeFlight autopilot(ObjDoubleConsumer<Reference> change) {
        autopilotFlaw = change;
        return this;
    }

    /** What the autopilot reports of its own IMU. Its count of clips does not start at zero. */
    public MadeFlight reporting(float levelMS2, int clipsEachSecond) {
        vibrationMS2 = levelMS2;
        clipsPerS = clipsEachSecond;
        return this;
    }

    /** Moves every stamp on by {@code forS} from {@code atS}. */
    public MadeFlight pausing(double atS, int forS, boolean armed) {
        pauseAtS = atS;
        pauseUs = forS * 1_000_000L;
        armedInPause = armed;
        return this;
    }

    public byte[] as(Log.Format format) {
        SimSetup setup = SimSetup.defaults().withSensors(sensors);
        FlightWriter writer = FlightWriter.of(format, setup.site().date().toEpochMilli() * 1000);
        timeS = 0;
        imuSamples = 0;
        writer.status(0, true, vibrationMS2, 7);
        Simulation simulation = new Simulation(setup, original -> {
            Sample sample = original.copy();
            imuSamples += sample instanceof ImuSample ? 1 : 0;
            if (flaw.test(sample, timeS)) {
                sample.timeUs += shiftUs();
                writer.sample(sample);
            }
        });
        long[] reported = {0};
        Runnable report = () -> {
            Reference estimate = new Reference().set(simulation.reference());
            estimate.timeUs += shiftUs();
            autopilotFlaw.accept(estimate, timeS);
            if (imuSamples >= reported[0] + 10) {
                reported[0] = imuSamples;
                writer.estimate(estimate);
                boolean armed = armedInPause || Math.abs(timeS - pauseAtS) > 1;
                writer.status(estimate.timeUs, armed, vibrationMS2, 7 + clipsPerS * (int) timeS);
            }
            timeS = simulation.timeS();
        };
        plan.forEach(manoeuvre -> simulation.fly(manoeuvre, report));
        return writer.out.toByteArray();
    }

    private long shiftUs() {
        return timeS > pauseAtS ? pauseUs : 0;
    }
}
