package dev.hilrig.autopilot.drive;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.message.SetPositionTargetLocalNed;
import org.jspecify.annotations.Nullable;

/** Streams position targets, with velocity fed forward. PX4 leaves Offboard when they stop for a second. */
final class SetpointStream {
    private static final double PERIOD_S = 0.039;
    private static final int LOCAL_NED = 1;
    private static final int IGNORE_ACCELERATION = 0x1C0;

    /** PX4 takes off for any target above its estimate, however slightly. */
    private static final double BELOW_GROUND_M = 1;

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final SetPositionTargetLocalNed target = new SetPositionTargetLocalNed();
    private @Nullable Route route;
    private boolean grounded;
    private double startS;
    private double nextS;

    SetpointStream(Telemetry vehicle, Uplink uplink) {
        this.vehicle = vehicle;
        this.uplink = uplink;
        target.coordinateFrame = LOCAL_NED;
        target.typeMask = IGNORE_ACCELERATION;
    }

    void follow(Route next) {
        route = next;
        grounded = false;
        startS = vehicle.nowS();
        next.at(0, target);
    }

    void stayOnTheGround() {
        route = null;
        grounded = true;
    }

    void stop() {
        route = null;
        grounded = false;
    }

    boolean isSteering() {
        return route != null;
    }

    /** Where the next route should start, so that the target does not jump. */
    Vec3 placeM() {
        return (isSteering() ? target.positionM : vehicle.positionM()).copy();
    }

    Vec3 velocityMS() {
        return target.velocityMS;
    }

    double yawRad() {
        return isSteering() ? target.yawRad : vehicle.yawRad();
    }

    void poll() {
        if (route != null) {
            route.at(vehicle.nowS() - startS, target);
        } else if (grounded) {
            target.positionM.set(vehicle.positionM()).z += BELOW_GROUND_M;
            target.velocityMS.fill(0);
            target.yawRad = vehicle.yawRad();
            target.yawRateRadS = 0;
        } else {
            return;
        }
        if (vehicle.nowS() >= nextS) {
            nextS = vehicle.nowS() + PERIOD_S;
            target.targetSystem = vehicle.systemId();
            target.targetComponent = vehicle.componentId();
            uplink.send(target);
        }
    }
}
