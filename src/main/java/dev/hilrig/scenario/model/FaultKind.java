package dev.hilrig.scenario.model;

import static dev.hilrig.scenario.model.FaultParameter.BURST_LENGTH;
import static dev.hilrig.scenario.model.FaultParameter.BYTE_RATE;
import static dev.hilrig.scenario.model.FaultParameter.CLIP_LIMIT;
import static dev.hilrig.scenario.model.FaultParameter.CLOCK_STEP;
import static dev.hilrig.scenario.model.FaultParameter.DELAY_TIME;
import static dev.hilrig.scenario.model.FaultParameter.GROWTH_TIME;
import static dev.hilrig.scenario.model.FaultParameter.HOLD_TIME;
import static dev.hilrig.scenario.model.FaultParameter.SATELLITES;
import static dev.hilrig.scenario.model.FaultParameter.SHARE;
import static dev.hilrig.scenario.model.FaultParameter.SPIKE_PERIOD;
import static dev.hilrig.scenario.model.FaultTarget.AUTOPILOT;
import static dev.hilrig.scenario.model.FaultTarget.GPS;
import static dev.hilrig.scenario.model.FaultTarget.IMU;
import static dev.hilrig.scenario.model.FaultTarget.MAGNETOMETER;
import static dev.hilrig.scenario.model.FaultTarget.ODOMETRY;

import java.util.List;
import java.util.stream.Stream;

/** Every kind of fault. A constant here is all that the parser, the schema and the hints need to know of one. */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
public enum FaultKind {
    DROPOUT("No samples.", sensorsAnd(IMU, ODOMETRY), Sizing.NONE),
    FREEZE("The last reading repeats, with fresh stamps.", sensorsAnd(IMU), Sizing.NONE),
    BIAS("Adds a constant offset.", sensorsAnd(ODOMETRY), Sizing.OFFSET),
    RAMP("Adds an offset that grows, and then stays.", sensorsAnd(ODOMETRY), Sizing.OFFSET, GROWTH_TIME),
    NOISE("Adds white noise of that sigma.", sensorsAnd(ODOMETRY), Sizing.SCATTER),
    SPIKE("Adds an offset to single samples.", sensorsAnd(ODOMETRY), Sizing.OFFSET, SPIKE_PERIOD),
    CLIPPING("Limits the reading.", sensorsAnd(), Sizing.NONE, CLIP_LIMIT),
    DELAY(
            "Readings or frames come late.",
            Stream.concat(sensorsAnd(IMU).stream(), links().stream()).toList(),
            Sizing.NONE,
            DELAY_TIME),
    GLITCH("The position jumps, and the velocity does not.", List.of(GPS), Sizing.OFFSET),
    SPOOF("The position drifts away at that speed, and the velocity agrees.", List.of(GPS), Sizing.DRIFT),
    POOR_FIX("The position scatters, and the receiver admits it.", List.of(GPS), Sizing.SCATTER, SATELLITES),
    NO_FIX("The receiver says that it has no fix, and repeats its last coordinates.", List.of(GPS), Sizing.NONE),
    DISTURBANCE("A field that swells and fades.", List.of(MAGNETOMETER), Sizing.OFFSET, GROWTH_TIME),
    DRIFT("The pose drifts away at that speed, and the velocity agrees.", List.of(FaultTarget.VISION), Sizing.DRIFT),
    SCALE("Movements read longer by that share.", List.of(FaultTarget.VISION), Sizing.NONE, FaultParameter.SCALE_ERROR),
    TURN(
            "The heading drifts by that angle, and the path bends with it.",
            List.of(FaultTarget.VISION),
            Sizing.NONE,
            FaultParameter.HEADING_DRIFT,
            GROWTH_TIME),
    JUMP(
            "The pose jumps, as at a relocalisation.",
            List.of(FaultTarget.VISION),
            Sizing.OFFSET,
            FaultParameter.HEADING_JUMP,
            FaultParameter.RESET_COUNTER),
    LOST_TRACKING(
            "ODOMETRY repeats its last pose with a quality of -1; other messages stop.",
            List.of(FaultTarget.VISION),
            Sizing.NONE),
    LOSS("That share of the frames is lost.", links(), Sizing.NONE, SHARE),
    BURSTS("That share of the time is lost, in bursts.", links(), Sizing.NONE, SHARE, BURST_LENGTH),
    JITTER("Each frame is held for up to that long, in order.", links(), Sizing.NONE, DELAY_TIME),
    REORDERING("That share of the frames is overtaken by later ones.", links(), Sizing.NONE, SHARE, HOLD_TIME),
    DUPLICATION("That share of the frames comes twice.", links(), Sizing.NONE, SHARE),
    CORRUPTION("That share of the frames has one bit flipped.", links(), Sizing.NONE, SHARE),
    BANDWIDTH("Frames queue for a slow link.", links(), Sizing.NONE, BYTE_RATE),
    CUT("No frames.", links(), Sizing.NONE),
    STOP("The motor gives no thrust.", List.of(FaultTarget.MOTOR), Sizing.NONE),
    WEAKEN(
            "The motor gives only that share of its thrust.",
            List.of(FaultTarget.MOTOR),
            Sizing.NONE,
            FaultParameter.SHARE_LEFT),
    DRAIN(
            "The battery runs down to that share of its charge.",
            List.of(FaultTarget.BATTERY),
            Sizing.NONE,
            FaultParameter.SHARE_LEFT,
            GROWTH_TIME),
    CLOCK_JUMP("The vehicle's clock jumps.", List.of(AUTOPILOT), 0, CLOCK_STEP),
    REBOOT("Silence, and then a clock that starts again.", List.of(AUTOPILOT), 2);

    /** What a fault's {@code size} means. */
    public enum Sizing {
        NONE,
        /** An offset: on every body axis, or northwards. */
        OFFSET,
        /** A standard deviation, on every axis. */
        SCATTER,
        /** The speed at which an offset grows. */
        DRIFT
    }

    private final String description;
    private final List<FaultTarget> targets;
    private final Sizing sizing;
    private final double usualLengthS;
    private final List<FaultParameter> parameters;

    FaultKind(String description, List<FaultTarget> targets, Sizing sizing, FaultParameter... parameters) {
        this(description, targets, sizing, Double.POSITIVE_INFINITY, List.of(parameters));
    }

    FaultKind(String description, List<FaultTarget> targets, double usualLengthS, FaultParameter... parameters) {
        this(description, targets, Sizing.NONE, usualLengthS, List.of(parameters));
    }

    FaultKind(
            String description,
            List<FaultTarget> targets,
            Sizing sizing,
            double usualLengthS,
            List<FaultParameter> parameters) {
        this.description = description;
        this.targets = targets;
        this.sizing = sizing;
        this.usualLengthS = usualLengthS;
        this.parameters = parameters;
    }

    /** The kinds that a target can have. */
    public static List<FaultKind> of(FaultTarget target) {
        return Stream.of(values()).filter(kind -> kind.targets.contains(target)).toList();
    }

    public String description() {
        return description;
    }

    public Sizing sizing() {
        return sizing;
    }

    /** How long it lasts without a {@code for}. A kind that lasts 0 s is an instant, and takes no {@code for}. */
    public double usualLengthS() {
        return usualLengthS;
    }

    public List<FaultParameter> parameters() {
        return parameters;
    }

    /** Each single sensor, and these others. */
    private static List<FaultTarget> sensorsAnd(FaultTarget... others) {
        Stream<FaultTarget> sensors =
                Stream.of(FaultTarget.values()).filter(target -> target.place() == FaultPlace.SENSOR && target != IMU);
        return Stream.concat(sensors, Stream.of(others)).toList();
    }

    private static List<FaultTarget> links() {
        return List.of(
                FaultTarget.INBOUND, FaultTarget.OUTBOUND, FaultTarget.BOTH, FaultTarget.COMMANDS, FaultTarget.RC);
    }
}
