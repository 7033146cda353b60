package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.Firmware;
import dev.hilrig.autopilot.ParameterValue;
import dev.hilrig.autopilot.WantedReports;
import dev.hilrig.autopilot.parameter.ParameterName;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.log.LogSink;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.ModeNotation;
import dev.hilrig.signal.PlanShape;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.VehicleSignals;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Turns what a vehicle reports into signals. It needs only what passes, so it works alike on a link and on a log. */
public final class VehicleTap {
    private static final double REPEAT_S = 0.1;
    private static final double PX4_GROUND_STATION_TIMEOUT_S = 2.5;
    private static final int GROUND_STATION = 6;
    private static final int ON_GROUND = 1;
    private static final int NO_MISSION = 1;
    private static final int NONE = 0xFFFF;

    // A table is quick enough for rare messages. These are read often, and must allocate nothing.
    private static final MessageField LANDED_STATE = field("EXTENDED_SYS_STATE", "landed_state");
    private static final MessageField CURRENT_SEQ = field("MISSION_CURRENT", "seq");
    private static final MessageField CURRENT_TOTAL = field("MISSION_CURRENT", "total");
    private static final MessageField CURRENT_STATE = field("MISSION_CURRENT", "mission_state");
    private static final MessageField HOME_LATITUDE = field("HOME_POSITION", "latitude");
    private static final MessageField HOME_LONGITUDE = field("HOME_POSITION", "longitude");

    private final Heartbeat heartbeat = new Heartbeat();
    private final PlanObserver plan = new PlanObserver();
    private final DoubleSupplier clockS;
    private final RequestedSignals requested;
    private final VehicleState state;
    private final MotionSignals motion;
    private Autopilot autopilot = Autopilot.GENERIC;
    private int systemId;
    private double groundStationS = Double.NaN;
    private boolean readsEvents;
    private @Nullable Firmware firmware;
    private double nextRepeatS = Double.NEGATIVE_INFINITY;

    /**
     * Starts with nothing known.
     *
     * @param judged the signals that the run's expectations name
     * @param levelGround whether the ground is everywhere as high as where the vehicle starts
     */
    public VehicleTap(Collection<Signal> judged, boolean levelGround, DoubleSupplier clockS, SignalOutput out) {
        this.clockS = clockS;
        requested = new RequestedSignals(judged, out);
        state = new VehicleState(out);
        motion = new MotionSignals(state, levelGround, out);
    }

    /** What to ask a vehicle for, so that these signals have values. */
    public static WantedReports reportsFor(Collection<Signal> signals, boolean withFirmware) {
        List<Integer> messageIds = new ArrayList<>();
        List<String> parameters = new ArrayList<>();
        signals.stream().map(Signal::origin).filter(Objects::nonNull).forEach(origin -> {
            messageIds.addAll(origin.messageIds());
            if (origin instanceof SignalOrigin.FromParameter parameter) {
                ParameterName.spellingsOf(parameter.name()).forEach(name -> parameters.add(name.text()));
            }
        });
        return new WantedReports(messageIds, parameters, withFirmware);
    }

    /** A frame from the vehicle's autopilot. */
    public void fromVehicle(Frame frame) {
        double nowS = clockS.getAsDouble();
        switch (frame.messageId()) {
            case Heartbeat.ID -> {
                heartbeat.decode(frame);
                systemId = frame.systemId();
                autopilot = Autopilot.of(heartbeat.autopilot);
                state.mode.report(nowS, ModeNotation.valueOf(heartbeat));
                state.armed.report(nowS, (heartbeat.baseMode & Heartbeat.ARMED) == 0 ? 0 : 1);
            }
            case VehicleSignals.EXTENDED_SYS_STATE -> {
                double landed = LANDED_STATE.read(frame, 0);
                state.landed.report(nowS, landed == 0 ? Double.NaN : landed == ON_GROUND ? 1 : 0);
                motion.landedChanged(nowS);
            }
            case VehicleSignals.MISSION_CURRENT -> state.missionItem.report(nowS, currentItem(frame));
            case VehicleSignals.HOME_POSITION ->
                setHome(1e-7 * HOME_LATITUDE.read(frame, 0), 1e-7 * HOME_LONGITUDE.read(frame, 0));
            case ParameterValue.ID -> readParameter(frame);
            case Firmware.MESSAGE_ID -> firmware = Firmware.of(autopilot, frame);
            default -> readPlan(frame, true);
        }
        requested.frame(frame);
        heard();
    }

    /** A frame from anyone else, be it the rig or a ground station. It may hold a part of the vehicle's plan. */
    public void fromOthers(Frame frame) {
        if (frame.messageId() == Heartbeat.ID) {
            heartbeat.decode(frame);
            groundStationS = heartbeat.type == GROUND_STATION ? clockS.getAsDouble() : groundStationS;
        }
        readPlan(frame, false);
    }

    /** One whole text of the autopilot's. */
    public void text(String text) {
        requested.text(text);
    }

    /** The wording of one of PX4's numbered events, which it sends to anybody. */
    public void eventText(String text) {
        readsEvents = true;
        text(text);
    }

    /** The truth, or the autopilot's estimate. */
    public void reference(Reference reference) {
        motion.accept(clockS.getAsDouble(), reference);
    }

    /** Takes what an on-board log has in the place of frames. Its texts and references come by way of the bridge. */
    public LogSink onboardLog() {
        return new OnboardRecords();
    }

    /** Null if the vehicle has not said. */
    public @Nullable Firmware firmware() {
        return firmware;
    }

    /** The mission, fence and rally points that the vehicle was last seen to hold. */
    public List<PlanShape> plan(LocalFrame map) {
        return PlanOutline.of(plan, map);
    }

    /** States are repeated only while the vehicle is heard, so that a silence stays one. */
    private void heard() {
        double nowS = clockS.getAsDouble();
        if (nowS >= nextRepeatS) {
            nextRepeatS = (Math.floor(nowS / REPEAT_S + 1e-6) + 1) * REPEAT_S;
            state.repeat(nowS);
            requested.repeat(nowS, textsAreSent(nowS));
        }
    }

    /** PX4 keeps its texts to itself once it has lost its ground station. A tlog need not hold that station's frames at all. */
    private boolean textsAreSent(double nowS) {
        return autopilot != Autopilot.PX4 || readsEvents || !(nowS - groundStationS > PX4_GROUND_STATION_TIMEOUT_S);
    }

    /** PX4 counts from 0. ArduPilot keeps 0 for home, and reports it until the mission starts. */
    private double currentItem(Frame frame) {
        double missionState = CURRENT_STATE.read(frame, 0);
        double seq = CURRENT_SEQ.read(frame, 0);
        if (missionState == NO_MISSION || seq == NONE || CURRENT_TOTAL.read(frame, 0) == NONE) {
            return 0;
        }
        return autopilot != Autopilot.ARDUPILOT || (seq == 0 && missionState > NO_MISSION) ? seq + 1 : seq;
    }

    private void setHome(double latDeg, double lonDeg) {
        if (latDeg != 0 || lonDeg != 0) {
            state.home.set(Math.toRadians(latDeg), Math.toRadians(lonDeg), 0);
        }
    }

    private void readParameter(Frame frame) {
        if (requested.wantsParameters()) {
            requested.parameter(ParameterValue.name(frame), ParameterValue.value(frame, autopilot));
        }
    }

    private void readPlan(Frame frame, boolean fromVehicle) {
        if (PlanObserver.reads(frame.messageId())) {
            AnyMessage message = AnyMessage.of(frame);
            int target = message.getInt("target_system");
            if (fromVehicle || target == systemId || target == 0) {
                plan.accept(message, fromVehicle, autopilot);
                motion.plan(plan.mission());
            }
        }
    }

    private static MessageField field(String message, String name) {
        return MessageLayout.named(message).field(name);
    }

    /** Such a log tells only of changes, and its samples show that it goes on. */
    private final class OnboardRecords implements LogSink {
        private String description = "";
        private String hash = "";

        @Override
        public void accept(long hostUs, Frame frame) {}

        @Override
        public void reference(long hostUs, Reference reference) {}

        @Override
        public void sample(long hostUs, Sample sample) {
            heard();
        }

        @Override
        public void mode(int mavAutopilot, long customMode) {
            state.mode.set(customMode < 0 ? Double.NaN : ModeNotation.valueOf(Autopilot.of(mavAutopilot), customMode));
        }

        @Override
        public void armed(boolean armed) {
            state.armed.set(armed ? 1 : 0);
        }

        @Override
        public void landed(boolean landed) {
            state.landed.set(landed ? 1 : 0);
            motion.landedChanged(clockS.getAsDouble());
        }

        @Override
        public void missionItem(int item) {
            state.missionItem.set(item);
        }

        @Override
        public void home(double latDeg, double lonDeg) {
            setHome(latDeg, lonDeg);
        }

        @Override
        public void parameter(String name, double value) {
            requested.parameter(name, value);
        }

        @Override
        public void firmware(String words) {
            description = words;
            firmware = Firmware.logged(description, hash).orElse(firmware);
        }

        @Override
        public void commit(String gitHash) {
            hash = gitHash;
            firmware(description);
        }
    }
}
