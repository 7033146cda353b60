package dev.hilrig.sim.fc;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.AttitudeQuaternion;
import dev.hilrig.mavlink.message.GlobalPositionInt;
import dev.hilrig.mavlink.message.GpsGlobalOrigin;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.SimState;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.control.QuadrotorPilot;
import dev.hilrig.sim.control.SimPilot;
import dev.hilrig.sim.physics.Truth;

/** Sends the truth and the flight controller's own estimate. The two are equal unless it flies on ODOMETRY. */
final class StateMessages {
    private static final int ESTIMATOR_AUTOPILOT = 8;

    private final Downlink link;
    private final Truth truth;
    private final LocalFrame home;
    private final Quat estimatedAttitude;
    private final Vec3 estimatedPositionM;
    private final Vec3 estimatedVelocityMS;
    private final Geodetic place = new Geodetic();

    private final Attitude euler = new Attitude();
    private final AttitudeQuaternion quaternion = new AttitudeQuaternion();
    private final GlobalPositionInt global = new GlobalPositionInt();
    private final LocalPositionNed local = new LocalPositionNed();
    private final Odometry odometry = new Odometry();
    private final GpsGlobalOrigin origin = new GpsGlobalOrigin();
    private final SimState simState = new SimState();
    private final HilStateQuaternion hilState = new HilStateQuaternion();

    StateMessages(Downlink link, SimPilot pilot, Geodetic start) {
        this.link = link;
        truth = pilot.truth();
        home = new LocalFrame(start);
        if (pilot instanceof QuadrotorPilot quadrotor) {
            estimatedAttitude = quadrotor.estimate().attitude;
            estimatedPositionM = quadrotor.estimate().positionM;
            estimatedVelocityMS = quadrotor.estimate().velocityMS;
        } else {
            estimatedAttitude = truth.attitude;
            estimatedPositionM = truth.localM;
            estimatedVelocityMS = truth.velocityMS;
        }
    }

    void offer(StreamSchedule streams, AutopilotFlavour flavour) {
        streams.addPx4Default(Attitude.ID, 25, this::sendEuler);
        streams.add(AttitudeQuaternion.ID, 0, this::sendQuaternion);
        streams.addPx4Default(GlobalPositionInt.ID, 10, this::sendGlobal);
        streams.addPx4Default(LocalPositionNed.ID, 10, this::sendLocal);
        streams.add(GpsGlobalOrigin.ID, 0, this::sendOrigin);
        if (flavour == AutopilotFlavour.PX4) {
            streams.add(Odometry.ID, 10, this::sendOdometry);
            streams.add(HilStateQuaternion.ID, 0, this::sendHilState);
        } else {
            streams.add(SimState.ID, 0, this::sendSimState);
        }
    }

    private boolean sendEuler() {
        euler.timeBootMs = link.bootMs();
        euler.rollRad = estimatedAttitude.rollRad();
        euler.pitchRad = estimatedAttitude.pitchRad();
        euler.yawRad = estimatedAttitude.yawRad();
        euler.rateRadS.set(truth.bodyRateRadS);
        return link.send(euler);
    }

    private boolean sendQuaternion() {
        quaternion.timeBootMs = link.bootMs();
        quaternion.attitude.set(estimatedAttitude);
        quaternion.rateRadS.set(truth.bodyRateRadS);
        return link.send(quaternion);
    }

    private boolean sendGlobal() {
        home.toGeodetic(estimatedPositionM, place);
        global.timeBootMs = link.bootMs();
        global.latDegE7 = WireUnits.degE7(place.latRad);
        global.lonDegE7 = WireUnits.degE7(place.lonRad);
        global.altMm = WireUnits.thousandths(place.altM);
        global.relativeAltMm = WireUnits.thousandths(-estimatedPositionM.z);
        global.velocityCmS.set(estimatedVelocityMS).scale(100);
        global.headingCdeg = WireUnits.bearingCdeg(estimatedAttitude.yawRad());
        return link.send(global);
    }

    private boolean sendLocal() {
        local.timeBootMs = link.bootMs();
        local.positionM.set(estimatedPositionM);
        local.velocityMS.set(estimatedVelocityMS);
        return link.send(local);
    }

    private boolean sendOdometry() {
        odometry.timeUs = link.bootUs();
        odometry.frameId = OdometryInput.LOCAL_NED;
        odometry.childFrameId = OdometryInput.LOCAL_NED;
        odometry.estimatorType = ESTIMATOR_AUTOPILOT;
        odometry.positionM.set(estimatedPositionM);
        odometry.velocityMS.set(estimatedVelocityMS);
        odometry.attitude.set(estimatedAttitude);
        odometry.rateRadS.set(truth.bodyRateRadS);
        odometry.poseCovariance[0] = Double.NaN;
        odometry.velocityCovariance[0] = Double.NaN;
        return link.send(odometry);
    }

    private boolean sendOrigin() {
        origin.timeUs = link.bootUs();
        origin.latDegE7 = WireUnits.degE7(home.origin().latRad);
        origin.lonDegE7 = WireUnits.degE7(home.origin().lonRad);
        origin.altMm = WireUnits.thousandths(home.origin().altM);
        return link.send(origin);
    }

    /** With no stamp, as PX4 sends it. */
    private boolean sendHilState() {
        hilState.attitude.set(truth.attitude);
        hilState.rateRadS.set(truth.bodyRateRadS);
        hilState.latDegE7 = WireUnits.degE7(truth.position.latRad);
        hilState.lonDegE7 = WireUnits.degE7(truth.position.lonRad);
        hilState.altMm = WireUnits.thousandths(truth.position.altM);
        hilState.velocityCmS.set(truth.velocityMS).scale(100);
        hilState.accelMg.set(truth.specificForceMS2).scale(WireUnits.MG_PER_MS2);
        return link.send(hilState);
    }

    private boolean sendSimState() {
        simState.attitude.set(truth.attitude);
        simState.rollRad = truth.attitude.rollRad();
        simState.pitchRad = truth.attitude.pitchRad();
        simState.yawRad = truth.attitude.yawRad();
        simState.accelMS2.set(truth.specificForceMS2);
        simState.gyroRadS.set(truth.gyroRadS);
        simState.latDegE7 = WireUnits.degE7(truth.position.latRad);
        simState.lonDegE7 = WireUnits.degE7(truth.position.lonRad);
        // ArduPilot puts degE7 in the fields that should hold degrees.
        simState.coarseLat = simState.latDegE7;
        simState.coarseLon = simState.lonDegE7;
        simState.altM = truth.position.altM;
        simState.velocityMS.set(truth.velocityMS);
        return link.send(simState);
    }
}
