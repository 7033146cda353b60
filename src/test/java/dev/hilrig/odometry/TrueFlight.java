package dev.hilrig.odometry;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.log.Log;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.GpsRawInt;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.Simulation;
import dev.hilrig.sim.physics.Truth;
import dev.hilrig.sim.sensors.SensorProfile;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A vehicle's frames and its true motion, for a {@link Companion} to be spliced into. Times are the vehicle's. */
final class TrueFlight {
    /** One frame, by the time at which it arrived. */
    record Arrival(long timeUs, int messageId, byte[] bytes) {}

    static final long BOOT_US = 20_000_000;

    final List<Arrival> frames = new ArrayList<>();
    boolean px4;

    private final TreeMap<Double, double[]> motions = new TreeMap<>();
    private final TreeMap<Double, double[]> attitudes = new TreeMap<>();
    private double longestGapS = 0.15;
    private final FrameWriter writer = new FrameWriter(1, 1);

    /** A quadrotor of our simulator, whose IMU is sent at 200 Hz with GPS and the truth. */
    static TrueFlight simulated(long seed, String sensors, boolean px4, List<Manoeuvre> manoeuvres) {
        TrueFlight flight = new TrueFlight();
        flight.px4 = px4;
        HighresImu imu = new HighresImu();
        Simulation simulation = new Simulation(
                SimSetup.defaults()
                        .withSeed(seed)
                        .withFlavour(AutopilotFlavour.ARDUPILOT)
                        .withSensors(SensorProfile.named(sensors)),
                sample -> flight.send(sample, imu));
        for (Manoeuvre manoeuvre : manoeuvres) {
            simulation.fly(manoeuvre, () -> flight.record(BOOT_US + simulation.clockUs(), simulation.truth()));
        }
        return flight;
    }

    /** A telemetry log, with its truth or the autopilot's own estimate for the true motion. */
    static TrueFlight logged(Path tlog, Reference.Provenance kind) throws IOException {
        TrueFlight flight = new TrueFlight();
        flight.longestGapS = kind == Reference.Provenance.TRUTH ? 0.15 : 0.6;
        Bridge bridge = Bridge.listening(Flights.navigator());
        LocalFrame local = new LocalFrame();
        bridge.addObserver(new BridgeObserver() {
            @Override
            public void frameIn(long hostUs, Frame frame) {
                long lastUs = flight.frames.isEmpty()
                        ? 0
                        : flight.frames.get(flight.frames.size() - 1).timeUs();
                long timeUs = bridge.vehicle().clockKnown() ? bridge.vehicle().timeUs(hostUs) : 0;
                flight.frames.add(new Arrival(Math.max(lastUs, timeUs), frame.messageId(), Frames.bytes(frame)));
            }

            @Override
            public void reference(long hostUs, Reference truth) {
                if (truth.kind == kind) {
                    if (flight.motions.isEmpty() && truth.position.isFinite()) {
                        local.moveTo(truth.position);
                    }
                    flight.addState(
                            truth.timeUs, local.toNed(truth.position, new Vec3()), truth.velocityMS, truth.attitude);
                }
            }
        });
        try (Log log = Log.open(tlog)) {
            log.play(bridge);
        }
        flight.px4 = bridge.vehicle().autopilot() != Autopilot.ARDUPILOT;
        return flight;
    }

    boolean hasPositions() {
        return !motions.isEmpty();
    }

    double startS() {
        return attitudes.firstKey();
    }

    double endS() {
        return attitudes.lastKey();
    }

    /** Position and velocity, six values; NaN where the flight has none. */
    double[] motionAt(double timeS) {
        double[] motion = at(motions, timeS);
        return motion == null ? DoubleStream.generate(() -> Double.NaN).limit(6).toArray() : motion;
    }

    /** Null outside the flight, and in a gap of its reference. */
    @Nullable
    Turn attitudeAt(double timeS) {
        double[] q = at(attitudes, timeS);
        return q == null ? null : Turn.ofQuaternion(q);
    }

    private double @Nullable [] at(NavigableMap<Double, double[]> values, double timeS) {
        Map.Entry<Double, double[]> a = values.floorEntry(timeS);
        Map.Entry<Double, double[]> b = values.higherEntry(timeS);
        if (a == null || b == null || b.getKey() - a.getKey() > longestGapS) {
            return null;
        }
        double stepS = b.getKey() - a.getKey();
        double u = (timeS - a.getKey()) / stepS;
        double[] from = a.getValue();
        double[] to = b.getValue();
        boolean quaternion = from.length == 4;
        double sign = quaternion
                ? Math.signum(
                        IntStream.range(0, 4).mapToDouble(i -> from[i] * to[i]).sum())
                : 1;
        double[] between = IntStream.range(0, from.length)
                .mapToDouble(i -> (1 - u) * from[i] + sign * u * to[i])
                .toArray();
        for (int i = 0; i < 3 && !quaternion; i++) {
            // The path bends as the velocity changes.
            between[i] -= u * (1 - u) * stepS * (to[i + 3] - from[i + 3]) / 2;
        }
        return between;
    }

    private void addState(long timeUs, Vec3 p, Vec3 v, Quat q) {
        if (p.isFinite()) {
            motions.put(timeUs / 1e6, new double[] {p.x, p.y, p.z, v.x, v.y, v.z});
        }
        if (q.isFinite()) {
            attitudes.put(timeUs / 1e6, new double[] {q.w, q.x, q.y, q.z});
        }
    }

    private void send(Sample sample, HighresImu imu) {
        if (sample instanceof MagSample mag) {
            imu.magGauss.set(mag.fieldGauss);
        } else if (sample instanceof BaroSample baro) {
            imu.pressure = baro.pressurePa / 100;
        } else if (sample instanceof ImuSample inertial) {
            // ArduPilot's filter makes its IMU late.
            imu.timeUs = BOOT_US + sample.timeUs + (px4 ? 0 : 12_000);
            imu.gyroRadS.set(inertial.gyroRadS);
            imu.accelMS2.set(inertial.accelMS2);
            add(imu.timeUs, imu);
        } else if (sample instanceof GpsSample fix) {
            GpsRawInt gps = new GpsRawInt();
            gps.timeUs = BOOT_US + sample.timeUs;
            gps.fixType = fix.fixType;
            gps.satellites = fix.satellites;
            gps.latDegE7 = (int) Math.round(fix.position.latDeg() * 1e7);
            gps.lonDegE7 = (int) Math.round(fix.position.lonDeg() * 1e7);
            gps.altMm = (int) Math.round(fix.position.altM * 1e3);
            gps.courseCdeg = 65_535;
            gps.groundSpeedCmS = 65_535;
            add(gps.timeUs, gps);
        }
    }

    private void record(long timeUs, Truth truth) {
        if (attitudes.size() % 200 == 0) {
            Heartbeat heartbeat = new Heartbeat();
            heartbeat.type = 2;
            heartbeat.autopilot = px4 ? 12 : 3;
            add(timeUs, heartbeat);
        }
        if (attitudes.size() % 8 == 0) {
            HilStateQuaternion state = new HilStateQuaternion();
            state.timeUs = timeUs;
            state.attitude.set(truth.attitude);
            state.latDegE7 = (int) Math.round(truth.position.latDeg() * 1e7);
            state.lonDegE7 = (int) Math.round(truth.position.lonDeg() * 1e7);
            state.altMm = (int) Math.round(truth.position.altM * 1e3);
            add(timeUs, state);
        }
        addState(timeUs, truth.localM, truth.velocityMS, truth.attitude);
    }

    private void add(long timeUs, Message message) {
        frames.add(new Arrival(timeUs, message.id(), Frames.bytes(writer.write(message))));
    }
}
