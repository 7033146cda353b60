package dev.hilrig.scenario.estimator;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.EstimatePort;
import dev.hilrig.bridge.FilterReports;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.MavlinkUnits;
import dev.hilrig.mavlink.inbound.PoseDecoder;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.DebugFloatArray;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.List;

/**
 * Turns an estimator's messages into the core's estimates. Every pose passes through {@link #pose}, which shows it as it was sent
 * to {@link BridgeObserver#estimatorPose}.
 */
final class EstimateStream implements BridgeObserver {

    /** The messages that carry a pose. Of an estimator that sends several, the last in this list is judged. */
    static final List<Integer> POSES = List.of(AttPosMocap.ID, VisionPositionEstimate.ID, Odometry.ID);

    /** Takes each estimate, and its position from the estimator's own zero. */
    @FunctionalInterface
    interface PoseOutlet {
        void accept(long hostUs, Estimate estimate, Vec3 positionM);
    }

    private final Vehicle vehicle;
    private final EstimatePort port;
    private final PoseOutlet outlet;
    private final PoseDecoder decoder = new PoseDecoder();
    private final FilterReports reports = new FilterReports();
    private final GpsGlobalOrigin origin = new GpsGlobalOrigin();
    private final OdometryAlignment alignment = new OdometryAlignment();
    private final PoseConverter converter = new PoseConverter(alignment);
    private final GivenParts given = new GivenParts();
    private final PoseClock clock = new PoseClock();
    private int rank;
    private long newestUs = Long.MIN_VALUE;
    private long arrivedUs;
    private long shortestWaitUs = Long.MAX_VALUE;
    private long repeats;
    private long firstImuUs = Long.MAX_VALUE;
    private double alignedAfterS = Double.NaN;

    EstimateStream(Vehicle vehicle, EstimatePort port, PoseOutlet outlet) {
        this.vehicle = vehicle;
        this.port = port;
        this.outlet = outlet;
    }

    static boolean isPose(Frame frame) {
        return POSES.contains(frame.messageId());
    }

    /** Takes any of the estimator's frames. */
    void accept(long hostUs, Frame frame) {
        Odometry pose = decoder.decode(frame);
        if (pose != null && POSES.indexOf(frame.messageId()) >= rank) {
            rank = POSES.indexOf(frame.messageId());
            pose(hostUs, pose, frame.isVersion2() && frame.messageId() != AttPosMocap.ID);
        } else if (frame.messageId() == GpsGlobalOrigin.ID) {
            origin.decode(frame);
            if (origin.latDegE7 != 0 || origin.lonDegE7 != 0) {
                alignment.declare(MavlinkUnits.place(origin.latDegE7, origin.lonDegE7, origin.altMm, new Geodetic()));
            }
        } else if (frame.messageId() == DebugFloatArray.ID) {
            AidStatus status = reports.read(vehicle.imuTimeUs(), frame, converter.estimate);
            if (status != null) {
                given.measurement(status);
                port.aided(hostUs, status);
            }
        }
    }

    void pose(long hostUs, Odometry pose, boolean countsResets) {
        port.rawPose(hostUs, pose);
        if (!vehicle.clockKnown()) {
            return;
        }
        long timeUs = clock.timeOf(pose.timeUs, vehicle.timeUs(hostUs));
        boolean onVehiclesClock = clock.isVehicles();
        if (timeUs <= newestUs) {
            repeats++;
            // Poses without usable stamps can be told apart only if each is fetched at once.
            shortestWaitUs = onVehiclesClock ? shortestWaitUs : 0;
            return;
        }
        if (newestUs != Long.MIN_VALUE) {
            shortestWaitUs = Math.min(shortestWaitUs, vehicle.imuTimeUs() - arrivedUs);
        }
        newestUs = timeUs;
        arrivedUs = vehicle.imuTimeUs();
        reports.forgetOldBiases(arrivedUs, converter.estimate);
        converter.set(pose, timeUs);
        if (Double.isNaN(alignedAfterS) && alignment.hasHorizontal()) {
            alignedAfterS = alignment.isDeclared() ? 0 : (timeUs - firstImuUs) / 1e6;
        }
        given.pose(converter.estimate, onVehiclesClock, countsResets, converter.hasNorth(pose));
        outlet.accept(hostUs, converter.estimate, converter.positionM);
        port.estimate(hostUs, converter.estimate);
    }

    /** The reference that errors are measured against. It goes to the alignment, and never to the estimator. */
    void alignTo(Reference reference) {
        alignment.reference(reference);
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            clock.imu(sample.timeUs);
            firstImuUs = Math.min(firstImuUs, sample.timeUs);
        }
    }

    @Override
    public void rebooted(long hostUs) {
        clock.rebooted();
        newestUs = Long.MIN_VALUE;
        alignment.rebooted();
    }

    /** Whether a pose may follow the newest IMU sample, to judge by the shortest wait between two so far. */
    boolean isDue() {
        return newestUs == Long.MIN_VALUE || shortestWaitUs == Long.MAX_VALUE || isAwaited();
    }

    /** As {@link #isDue}, but only once poses have shown their rate. */
    boolean isAwaited() {
        double halfSampleUs = 0.5e6 / Math.max(1, vehicle.imuRateHz());
        return (double) (vehicle.imuTimeUs() - arrivedUs) + halfSampleUs >= (double) shortestWaitUs;
    }

    /** For how long the IMU has gone on since the last pose. */
    double silenceS() {
        return (vehicle.imuTimeUs() - arrivedUs) / 1e6;
    }

    /** From the first IMU sample to the position that was set equal to the reference's; NaN if none was. */
    double alignedAfterS() {
        return alignedAfterS;
    }

    double longestAgeS() {
        return clock.longestAgeS();
    }

    /** Poses that were ignored, because their stamps did not advance or lay in the future. */
    long repeats() {
        return repeats;
    }

    GivenParts given() {
        return given;
    }
}
