package dev.hilrig.odometry;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.earth.Atmosphere;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.log.LoggedOdometry;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.PoseDecoder;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.odometry.PoseStream.Carrier;
import dev.hilrig.sensor.BaroSample;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Watches a bridge for odometry from any sender but the vehicle, and keeps what is needed to diagnose it, in bounded
 * memory.
 */
public final class OdometryWatch implements BridgeObserver {
    private static final int MOST_STREAMS = 6;
    private static final double STRETCH_S = 30;
    private static final int MOST_ROWS = 10_000;
    private static final double IMU_MEAN_S = 0.009;
    private static final double REFERENCE_INTERVAL_S = 0.09;

    /** Two times that are this near are on one clock. */
    private static final double SAME_CLOCK_S = 2;

    private final Vehicle vehicle;
    private final PoseDecoder decoder = new PoseDecoder();
    private final Timesync timesync = new Timesync();
    private final Heartbeat heartbeat = new Heartbeat();
    private final BitSet otherVehicles = new BitSet();
    private final Map<Integer, PoseStream> streams = new LinkedHashMap<>();
    private final Vec3 gyroSum = new Vec3();
    private final Vec3 accelSum = new Vec3();
    private @Nullable LocalFrame origin;
    private SensorHistory sensors = new SensorHistory();
    private double stretchStartS = Double.NaN;
    private double timeSumS;
    private int summed;
    private double meanStartS = Double.NEGATIVE_INFINITY;
    private double newestS;
    private double epochS;
    private boolean poseIsTheReference;
    private boolean tooManyStreams;

    public OdometryWatch(Vehicle vehicle) {
        this.vehicle = vehicle;
    }

    public boolean sawOdometry() {
        return !streams.isEmpty();
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        poseIsTheReference = false;
        if (!vehicle.known() || vehicle.sent(frame)) {
            return;
        }
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            if (Vehicle.isVehicle(heartbeat) && frame.systemId() != vehicle.systemId()) {
                otherVehicles.set(frame.systemId());
                streams.values().removeIf(stream -> stream.systemId == frame.systemId());
            }
        } else if (frame.messageId() == Timesync.ID) {
            synchronise(hostUs, frame);
        } else if (!otherVehicles.get(frame.systemId())) {
            pose(hostUs, frame);
        }
    }

    private void pose(long hostUs, Frame frame) {
        Odometry pose = decoder.decode(frame);
        // Without a position, ATT_POS_MOCAP is a star tracker's sample.
        if (pose == null || (frame.messageId() == AttPosMocap.ID && !pose.positionM.isFinite())) {
            return;
        }
        Carrier carrier = switch (frame.messageId()) {
            case Odometry.ID -> Carrier.ODOMETRY;
            case AttPosMocap.ID -> Carrier.ATT_POS_MOCAP;
            default -> Carrier.VISION_POSITION_ESTIMATE;
        };
        poseIsTheReference = carrier == Carrier.ATT_POS_MOCAP;
        PoseStream stream = stream(carrier, frame.systemId(), frame.componentId(), "");
        if (stream != null) {
            add(stream, pose, vehicle.clockKnown() ? vehicle.timeUs(hostUs) : hostUs, false);
        }
    }

    /** Takes a pose that did not come as a frame of the link, from a sender with this name. */
    void given(String sender, long hostUs, Odometry pose) {
        PoseStream stream = stream(Carrier.ODOMETRY, 0, 0, sender);
        if (stream != null && vehicle.clockKnown()) {
            add(stream, pose, vehicle.timeUs(hostUs), false);
        }
    }

    /** Takes a pose from an on-board log. */
    public void logged(LoggedOdometry logged) {
        Carrier carrier = switch (logged.source) {
            case PX4_VISION -> Carrier.ULOG_VISION;
            case PX4_MOCAP -> Carrier.ULOG_MOCAP;
            case ARDUPILOT -> Carrier.DATAFLASH;
        };
        PoseStream stream = stream(carrier, 0, 0, logged.source.label());
        if (stream != null && vehicle.clockKnown()) {
            add(stream, logged.pose, logged.receivedUs, logged.ignored);
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        double timeS = sample.timeUs / 1e6 + epochS;
        if (sample instanceof ImuSample imu) {
            inertial(timeS, imu);
        } else if (sample instanceof MagSample mag && mag.fieldGauss.isFinite()) {
            if (isDue(sensors.fieldGauss, timeS)) {
                sensors.fieldGauss.add(timeS, mag.fieldGauss.copy());
            }
        } else if (sample instanceof BaroSample baro && isDue(sensors.pressureHeightM, timeS)) {
            sensors.pressureHeightM.add(timeS, Atmosphere.altitudeM(baro.pressurePa));
        } else if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D) {
            place(sensors.gpsM, timeS, fix.position);
        }
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        // The bridge takes ATT_POS_MOCAP for the truth, and a stream must not be held against itself.
        if (reference.kind == Reference.Provenance.TRUTH && !poseIsTheReference) {
            double timeS = reference.timeUs / 1e6 + epochS;
            place(sensors.trueM, timeS, reference.position);
            if (reference.attitude.isFinite() && isDue(sensors.trueAttitude, timeS)) {
                sensors.trueAttitude.add(timeS, reference.attitude.copy());
            }
        }
    }

    @Override
    public void rebooted(long hostUs) {
        closeStretch();
        streams.values().forEach(PoseStream::restart);
        epochS = newestS + STRETCH_S - vehicle.imuTimeUs() / 1e6;
    }

    /** Diagnoses all that has been seen. With several streams, each finding names its own. */
    public List<OdometryFinding> findings(OdometryIntake intake) {
        closeStretch();
        List<OdometryFinding> findings = StreamDiagnosis.ofAll(List.copyOf(streams.values()), intake);
        if (tooManyStreams) {
            findings.add(OdometryFinding.Aspect.STAMPS.note(
                    "only the first " + MOST_STREAMS + " streams were examined", ""));
        }
        return findings;
    }

    private @Nullable PoseStream stream(Carrier carrier, int systemId, int componentId, String givenName) {
        int key = carrier.ordinal() << 16 | systemId << 8 | componentId;
        if (!streams.containsKey(key) && streams.size() < MOST_STREAMS) {
            String name = !givenName.isEmpty() ? givenName : carrier + " from " + systemId + "/" + componentId;
            streams.put(key, new PoseStream(name, carrier, systemId));
        }
        tooManyStreams |= !streams.containsKey(key);
        return streams.get(key);
    }

    private void add(PoseStream stream, Odometry pose, long arrivalUs, boolean ignored) {
        if (stream.openPoses() >= MOST_ROWS) {
            closeStretch();
        }
        stream.add(pose, arrivalUs / 1e6 + epochS, epochS, ignored);
    }

    /** An answer to the vehicle's TIMESYNC tells how a sender's clock lies, if its poses are stamped by that clock. */
    private void synchronise(long hostUs, Frame frame) {
        timesync.decode(frame);
        double askedS = timesync.ts1Ns / 1e9;
        double answeredS = timesync.tc1Ns / 1e9;
        if (timesync.tc1Ns != 0 && Math.abs(askedS - vehicle.timeUs(hostUs) / 1e6) < SAME_CLOCK_S) {
            for (PoseStream stream : streams.values()) {
                if (Math.abs(answeredS - stream.latest.timeUs / 1e6) < SAME_CLOCK_S) {
                    stream.synchronise(answeredS - askedS);
                }
            }
        }
    }

    private void inertial(double timeS, ImuSample imu) {
        if (!imu.gyroRadS.isFinite() || !imu.accelMS2.isFinite()) {
            return;
        }
        if (Double.isNaN(stretchStartS)) {
            // Poses that came before the first IMU sample are timed by the host's clock.
            streams.clear();
            stretchStartS = timeS;
        }
        if (timeS - meanStartS >= IMU_MEAN_S) {
            if (summed > 0) {
                sensors.imu.add(
                        timeSumS / summed,
                        new SensorHistory.Inertial(
                                gyroSum.copy().scale(1.0 / summed),
                                accelSum.copy().scale(1.0 / summed)));
            }
            gyroSum.fill(0);
            accelSum.fill(0);
            timeSumS = 0;
            summed = 0;
            meanStartS = timeS;
        }
        gyroSum.add(imu.gyroRadS);
        accelSum.add(imu.accelMS2);
        timeSumS += timeS;
        summed++;
        newestS = timeS;
        if (timeS - stretchStartS >= STRETCH_S) {
            closeStretch();
            stretchStartS = timeS;
        }
    }

    private void place(TimeSeries<Vec3> positionsM, double timeS, Geodetic place) {
        if (place.isFinite() && isDue(positionsM, timeS)) {
            origin = origin == null ? new LocalFrame(place) : origin;
            positionsM.add(timeS, origin.toNed(place, new Vec3()));
        }
    }

    private static boolean isDue(TimeSeries<?> series, double timeS) {
        return timeS - series.lastS() >= REFERENCE_INTERVAL_S && series.size() < MOST_ROWS;
    }

    private void closeStretch() {
        double motion = streams.isEmpty() ? 0 : sensors.motion();
        streams.values().forEach(stream -> stream.close(sensors, motion));
        sensors = new SensorHistory();
    }
}
