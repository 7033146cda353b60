package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.mavlink.message.LocalPositionNed;
import dev.hilrig.mavlink.message.SimState;
import io.dronefleet.mavlink.ardupilotmega.EkfStatusReport;
import io.dronefleet.mavlink.common.EstimatorStatus;
import io.dronefleet.mavlink.common.ExtendedSysState;
import io.dronefleet.mavlink.common.Statustext;
import io.dronefleet.mavlink.common.SysStatus;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The vehicle's latest reported state, and the time on its clock. */
final class Telemetry {
    static final int SYS_STATUS = 1;
    static final int HOME_POSITION = 242;
    static final int EXTENDED_SYS_STATE = 245;

    private static final int STATUSTEXT = 253;
    private static final int GROUND_STATION = 6;

    private static final int PREARM_CHECKS_PASS = 1 << 28;
    private static final int RELATIVE_POSITION_GOOD = 0x08;
    private static final int ABSOLUTE_POSITION_GOOD = 0x10;
    private static final int ON_GROUND = 1;
    private static final long REBOOT_STEP_MS = 3000;
    private static final double FRESH_S = 3;

    final RecentWarnings warnings = new RecentWarnings();

    private final Heartbeat heartbeat = new Heartbeat();
    private final Attitude attitude = new Attitude();
    private final LocalPositionNed local = new LocalPositionNed();
    private final double[] heardS = new double[256];
    private final Geodetic home = new Geodetic();
    private int boots;
    private int systemId;
    private int componentId;
    private long stampMs;
    /** Heartbeats have kept the time since the last stamp. */
    private boolean stampLost = true;

    private boolean stampedSinceHeartbeat = true;
    private double nowS;
    private int health;
    private int estimatorFlags;
    private int landedState = ON_GROUND;

    Telemetry() {
        forget();
    }

    /** Takes a frame from anyone, and tells whether it came from the vehicle: the first autopilot heard. */
    boolean accept(Frame frame) {
        if (!known() && frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            if (heartbeat.autopilot != Heartbeat.NOT_AN_AUTOPILOT && heartbeat.type != GROUND_STATION) {
                systemId = frame.systemId();
                componentId = frame.componentId();
            }
        }
        if (!known() || frame.systemId() != systemId || frame.componentId() != componentId) {
            return false;
        }
        read(frame);
        if (frame.messageId() < heardS.length) {
            heardS[frame.messageId()] = nowS;
        }
        return true;
    }

    private void read(Frame frame) {
        switch (frame.messageId()) {
            case Heartbeat.ID -> {
                heartbeat.decode(frame);
                // Until its streams start, a heartbeat each second is all that shows the vehicle's time passing.
                if (!stampedSinceHeartbeat) {
                    nowS += 1;
                    stampLost = true;
                }
                stampedSinceHeartbeat = false;
            }
            case Attitude.ID -> {
                attitude.decode(frame);
                advanceTo(attitude.timeBootMs);
            }
            case LocalPositionNed.ID -> {
                local.decode(frame);
                advanceTo(local.timeBootMs);
            }
            case SYS_STATUS ->
                health = TypedMessages.decode(frame, SysStatus.class)
                        .onboardControlSensorsHealth()
                        .value();
            case EstimatorStatusIds.EKF_STATUS_REPORT ->
                estimatorFlags = TypedMessages.decode(frame, EkfStatusReport.class)
                        .flags()
                        .value();
            case EstimatorStatusIds.ESTIMATOR_STATUS ->
                estimatorFlags = TypedMessages.decode(frame, EstimatorStatus.class)
                        .flags()
                        .value();
            case EXTENDED_SYS_STATE ->
                landedState = TypedMessages.decode(frame, ExtendedSysState.class)
                        .landedState()
                        .value();
            case HOME_POSITION -> {
                AnyMessage place = AnyMessage.of(frame);
                home.set(Geodetic.ofDegrees(
                        place.get("latitude") * 1e-7, place.get("longitude") * 1e-7, place.get("altitude") * 1e-3));
            }
            case STATUSTEXT -> warnings.add(nowS, TypedMessages.decode(frame, Statustext.class));
            default -> {}
        }
    }

    private void advanceTo(long bootMs) {
        stampedSinceHeartbeat = true;
        boolean resumed = stampLost;
        stampLost = false;
        if (bootMs < stampMs - REBOOT_STEP_MS) {
            stampMs = bootMs;
            boots++;
            forget();
        } else if (resumed) {
            stampMs = bootMs;
        } else if (bootMs > stampMs) {
            nowS += (bootMs - stampMs) * 1e-3;
            stampMs = bootMs;
        }
    }

    /** Marks every message as stale, since after a reboot the sender may be a different vehicle, even a real one. */
    private void forget() {
        Arrays.fill(heardS, Double.NEGATIVE_INFINITY);
        home.set(Double.NaN, Double.NaN, Double.NaN);
    }

    /** Seconds of the vehicle's time since it was first heard. This never runs backwards. */
    double nowS() {
        return nowS;
    }

    /** How often its clock has started again. */
    int boots() {
        return boots;
    }

    boolean hasRunLongEnoughToShowAReboot() {
        return stampMs > 5 * REBOOT_STEP_MS;
    }

    /** NaN until the vehicle has told it. */
    Geodetic home() {
        return home;
    }

    @Nullable
    FlightMode mode() {
        return FlightMode.of(heartbeat).orElse(null);
    }

    boolean known() {
        return systemId != 0;
    }

    int systemId() {
        return systemId;
    }

    int componentId() {
        return componentId;
    }

    Autopilot autopilot() {
        return Autopilot.of(heartbeat.autopilot);
    }

    /** ArduPilot's planes and rovers give other meanings to the same mode numbers. */
    boolean isRotorcraft() {
        return heartbeat.isRotorcraft();
    }

    boolean isFresh(int messageId) {
        return nowS - heardS[messageId] < FRESH_S;
    }

    boolean armed() {
        return (heartbeat.baseMode & Heartbeat.ARMED) != 0;
    }

    boolean inHitlMode() {
        return isFresh(Heartbeat.ID) && (heartbeat.baseMode & Heartbeat.HITL) != 0;
    }

    /**
     * Whether the vehicle is in HITL mode or sends a simulator's true state. Motion capture does not count, since real
     * vehicles have it too.
     */
    boolean isHarmless() {
        return inHitlMode() || isFresh(SimState.ID) || isFresh(HilStateQuaternion.ID);
    }

    boolean isIn(FlightMode mode) {
        return mode() == mode;
    }

    String modeName() {
        return FlightMode.of(heartbeat).map(mode -> mode.label(autopilot())).orElse("mode " + heartbeat.customMode);
    }

    boolean wouldArm() {
        return isFresh(SYS_STATUS) && (health & PREARM_CHECKS_PASS) != 0;
    }

    boolean knowsItsPosition() {
        boolean good = autopilot() == Autopilot.PX4
                ? isFresh(EstimatorStatusIds.ESTIMATOR_STATUS)
                        ? (estimatorFlags & RELATIVE_POSITION_GOOD) != 0
                        : isFresh(HOME_POSITION)
                : isFresh(EstimatorStatusIds.EKF_STATUS_REPORT) && (estimatorFlags & ABSOLUTE_POSITION_GOOD) != 0;
        return good && isFresh(LocalPositionNed.ID) && local.positionM.isFinite();
    }

    boolean airborne() {
        return armed() && landedState > ON_GROUND;
    }

    /** North, east, down from the autopilot's own origin. */
    Vec3 positionM() {
        return local.positionM;
    }

    Vec3 velocityMS() {
        return local.velocityMS;
    }

    double speedMS() {
        return local.velocityMS.norm();
    }

    double yawRad() {
        return attitude.yawRad;
    }
}
