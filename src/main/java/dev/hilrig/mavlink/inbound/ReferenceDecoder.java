package dev.hilrig.mavlink.inbound;

import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Reference.Provenance;

/** Turns the messages that hold the truth or the autopilot's own estimate into references on the IMU's clock. */
public final class ReferenceDecoder {
    private static final long OLDEST_US = 500_000;
    private static final long PAUSE_US = 100_000;
    private static final long QUATERNION_TIMEOUT_US = 200_000;

    private final Attitude euler = new Attitude();
    private final AttitudeQuaternion quaternion = new AttitudeQuaternion();
    private final GlobalPositionInt position = new GlobalPositionInt();
    private final SimState simState = new SimState();
    private final HilStateQuaternion hilState = new HilStateQuaternion();
    private final Reference reference = new Reference();
    private final VehicleClock clock;
    private final DecodedSink sink;
    private final StampAligner bootStamps;
    private final StampAligner truthStamps;
    private long unstampedHostUs;
    private long imuCountAtPause = -1;
    private long quaternionUntilUs;
    private boolean simulated;

    public ReferenceDecoder(VehicleClock clock, DecodedSink sink) {
        this.clock = clock;
        this.sink = sink;
        bootStamps = new StampAligner(clock, OLDEST_US);
        truthStamps = new StampAligner(clock, OLDEST_US);
    }

    public void restart() {
        bootStamps.restart();
        truthStamps.restart();
        quaternionUntilUs = 0;
    }

    /** Takes one of the vehicle's frames; any that holds no reference is ignored. */
    public void accept(long hostUs, Frame frame) {
        if (!clock.isKnown()) {
            return;
        }
        switch (frame.messageId()) {
            case Attitude.ID -> euler(hostUs, frame);
            case AttitudeQuaternion.ID -> quaternion(hostUs, frame);
            case GlobalPositionInt.ID -> position(hostUs, frame);
            case SimState.ID -> simState(hostUs, frame);
            case HilStateQuaternion.ID -> hilState(hostUs, frame);
            default -> {}
        }
    }

    /**
     * Takes a pose from motion capture, with the place that its position stands for (NaN without an origin). Beside a simulator's
     * state it is a simulated sensor, with errors, and no truth.
     */
    public void motionCapture(long hostUs, AttPosMocap pose, Geodetic place) {
        if (clock.isKnown() && !simulated) {
            beginTruth(hostUs, pose.timeUs);
            setAttitude(pose.attitude);
            reference.position.set(place);
            pass(hostUs);
        }
    }

    private void euler(long hostUs, Frame frame) {
        // PX4 sends the same attitude both ways.
        if (clock.newestUs() >= quaternionUntilUs) {
            euler.decode(frame);
            beginAutopilot(hostUs, euler.timeBootMs);
            reference.attitude.setEuler(euler.rollRad, euler.pitchRad, euler.yawRad);
            pass(hostUs);
        }
    }

    private void quaternion(long hostUs, Frame frame) {
        quaternion.decode(frame);
        quaternionUntilUs = clock.newestUs() + QUATERNION_TIMEOUT_US;
        beginAutopilot(hostUs, quaternion.timeBootMs);
        setAttitude(quaternion.attitude);
        pass(hostUs);
    }

    private void position(long hostUs, Frame frame) {
        position.decode(frame);
        if (position.latDegE7 != 0 || position.lonDegE7 != 0) {
            beginAutopilot(hostUs, position.timeBootMs);
            MavlinkUnits.place(position.latDegE7, position.lonDegE7, position.altMm, reference.position);
            reference.velocityMS.set(position.velocityCmS).scale(0.01);
            pass(hostUs);
        }
    }

    private void simState(long hostUs, Frame frame) {
        simState.decode(frame);
        simulated = true;
        beginTruth(hostUs, 0);
        setAttitude(simState.attitude);
        double latDeg = simState.latDegE7 / 1e7;
        double lonDeg = simState.lonDegE7 / 1e7;
        if (latDeg == 0 && lonDeg == 0) {
            // Without the extension there are only the floats: degrees by the specification, degE7 from ArduPilot.
            double unit = Math.abs(simState.coarseLat) + Math.abs(simState.coarseLon) > 360 ? 1e-7 : 1;
            latDeg = simState.coarseLat * unit;
            lonDeg = simState.coarseLon * unit;
        }
        reference.position.set(Math.toRadians(latDeg), Math.toRadians(lonDeg), simState.altM);
        reference.velocityMS.set(simState.velocityMS);
        pass(hostUs);
    }

    private void hilState(long hostUs, Frame frame) {
        hilState.decode(frame);
        simulated = true;
        beginTruth(hostUs, hilState.timeUs);
        setAttitude(hilState.attitude);
        if (hilState.latDegE7 != 0 || hilState.lonDegE7 != 0) {
            MavlinkUnits.place(hilState.latDegE7, hilState.lonDegE7, hilState.altMm, reference.position);
        }
        reference.velocityMS.set(hilState.velocityCmS).scale(0.01);
        pass(hostUs);
    }

    private void beginAutopilot(long hostUs, long timeBootMs) {
        reference.clear(Provenance.AUTOPILOT, bootStamps.align(hostUs, timeBootMs * MavlinkUnits.US_PER_MS, 0));
    }

    /** Neither PX4 nor ArduPilot stamps its truth, so that is taken to be as fresh as the IMU. */
    private void beginTruth(long hostUs, long stampUs) {
        reference.clear(
                Provenance.TRUTH, stampUs == 0 ? timeOfUnstamped(hostUs) : truthStamps.align(hostUs, stampUs, 0));
    }

    /**
     * A truth without a stamp is placed by the host's clock. When it and the IMU were both silent, the simulation may
     * have been paused, so its time is unknown until the next IMU sample.
     */
    private long timeOfUnstamped(long hostUs) {
        long timeoutUs = PAUSE_US + 3 * clock.intervalUs();
        if (hostUs - unstampedHostUs > timeoutUs && clock.sinceNewestUs(hostUs) > timeoutUs) {
            imuCountAtPause = clock.count();
        }
        unstampedHostUs = hostUs;
        return clock.count() == imuCountAtPause ? StampAligner.UNUSABLE : clock.nowUs(hostUs);
    }

    private void setAttitude(Quat attitude) {
        if (Math.abs(attitude.norm() - 1) < 0.1) {
            reference.attitude.set(attitude).normalize();
        }
    }

    private void pass(long hostUs) {
        if (reference.timeUs != StampAligner.UNUSABLE) {
            sink.reference(hostUs, reference);
        }
    }
}
