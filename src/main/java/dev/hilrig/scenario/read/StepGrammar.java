package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.FlightMode;
import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.YamlNode;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.Expectation;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.model.Window;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.signal.Signals;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Every kind of step. An entry in {@link #KINDS} is all that the parser, the schema and the hints need to know of one. */
final class StepGrammar {
    private static final double READY_TIMEOUT_S = 120;
    private static final double FARTHEST_M = 1e6;
    private static final double HIGHEST_M = 10_000;

    private static final Syntax<Double> DISTANCE = Syntax.quantity(Dimension.LENGTH, -FARTHEST_M, FARTHEST_M);

    private static final Key<Double> FOR = Key.required("for", "For how long.", Syntax.DURATION);
    private static final Key<Double> SPEED = Key.optional(
            "speed", "Over the ground; 5 m/s by default.", Syntax.quantity(Dimension.SPEED, 0.01, 300), 5.0);
    private static final Key<Double> NORTH = Key.optional("north", "From where it started.", DISTANCE, 0.0);
    private static final Key<Double> EAST = Key.optional("east", "From where it started.", DISTANCE, 0.0);
    private static final Key<Double> HEIGHT = Key.optional(
            "height",
            "Above where it started; by default it keeps its height.",
            Syntax.quantity(Dimension.LENGTH, 0, HIGHEST_M),
            Double.NaN);
    private static final Key<Double> HEADING =
            Key.optional("heading", "Where the nose points, clockwise from true north.", Syntax.ANGLE, Double.NaN);
    private static final Syntax<Double> CLIMB = Syntax.positive(Dimension.LENGTH, HIGHEST_M);
    private static final Key<Double> CLIMB_TO = Key.required("height", "Above where it started.", CLIMB);
    private static final Key<Climber> BY = Key.optional(
            "by",
            "Who guides the climb: the rig's targets, or the autopilot's own take-off.",
            Syntax.choice("guide", Climber.class),
            Climber.RIG);
    private static final Key<Double> RADIUS =
            Key.required("radius", "Of the circle.", Syntax.positive(Dimension.LENGTH, FARTHEST_M));
    private static final Key<Double> COURSE =
            Key.optional("course", "Clockwise from true north; by default its heading.", Syntax.ANGLE, Double.NaN);
    private static final Key<Manoeuvre.Axis> AXIS =
            Key.required("axis", "A body axis.", Syntax.choice("axis", Manoeuvre.Axis.class));
    private static final Key<Double> ANGLE = Key.required("angle", "How far to turn.", Syntax.ANGLE);
    private static final Key<Double> TURN_RATE = Key.optional(
            "rate",
            "45 deg/s by default.",
            Syntax.positive(Dimension.ANGULAR_RATE, Math.toRadians(2000)),
            Math.toRadians(45));
    private static final Key<String> SAY = Key.required("say", "What to do at the bench.", Syntax.LABEL);

    static final Key<Boolean> INTERRUPTIBLE = Key.optional(
            "interruptible",
            "A movement ends, and does not fail, when the autopilot changes its mode.",
            Syntax.BOOLEAN,
            false);
    static final Key<Double> TIMEOUT = Key.optional(
            "timeout", "How long \"until\" may take before it fails; 10 min by default.", Syntax.DURATION, 600.0);

    static final Key<StepAction> UNTIL = Key.required(
            "until",
            "Waits until a condition holds.",
            new Syntax<>(
                    body -> new StepAction(
                            files -> new Manoeuvre.Wait(Syntax.LONGEST_S),
                            "",
                            (step, window) -> ExpectationReader.condition(body, window, TIMEOUT.in(step))),
                    ExpectationReader.conditionSchema()));

    static final List<Key<StepAction>> KINDS = List.of(
            fly("wait", "Stays on the ground, or holds its place.", Syntax.DURATION.map(Manoeuvre.Wait::new)),
            UNTIL,
            Key.required(
                    "prompt",
                    "Asks the person at the bench, then waits from when they press Enter.",
                    Syntax.mapping(List.of(SAY, FOR), body -> prompt(new Manoeuvre.Wait(FOR.in(body)), SAY.in(body)))),
            fly(
                    "wait_ready",
                    "Waits until the autopilot would arm, for at most this long.",
                    Syntax.DURATION.orBare(READY_TIMEOUT_S).map(Manoeuvre.WaitReady::new)),
            Key.required(
                    "set_parameters",
                    "Sets parameters, which are put back after the run.",
                    ParameterSyntax.VALUES.map(
                            set -> new StepAction(files -> new Manoeuvre.SetParameters(set.with(files)), "", null))),
            fly("arm", "Arms the motors.", Syntax.noValue(new Manoeuvre.Arm())),
            fly(
                    "takeoff",
                    "Arms if need be, and climbs to this height.",
                    Syntax.mapping(List.of(CLIMB_TO, BY), StepGrammar::takeoff)
                            .orScalar(CLIMB.map(Manoeuvre.Takeoff::new))),
            fly(
                    "goto",
                    "Goes to a place.",
                    Syntax.mapping(List.of(NORTH, EAST, HEIGHT, SPEED, HEADING), StepGrammar::goTo)),
            fly(
                    "circle",
                    "Circles to the right.",
                    Syntax.mapping(
                            List.of(RADIUS, SPEED, FOR),
                            body -> new Manoeuvre.Circle(RADIUS.in(body), SPEED.in(body), FOR.in(body)))),
            fly(
                    "cruise",
                    "Goes straight and level.",
                    Syntax.mapping(
                            List.of(COURSE, SPEED, FOR),
                            body -> new Manoeuvre.Cruise(COURSE.in(body), SPEED.in(body), FOR.in(body)))),
            fly(
                    "rotate",
                    "Turns about a body axis.",
                    Syntax.mapping(List.of(AXIS, ANGLE, TURN_RATE), StepGrammar::rotate)),
            fly(
                    "weave",
                    "Moves about every axis, so that biases and delays show.",
                    Syntax.DURATION.map(Manoeuvre.Weave::new)),
            fly(
                    "use_odometry",
                    "The simulated quadrotor steers by our ODOMETRY.",
                    Syntax.BOOLEAN.orBare(true).map(Manoeuvre.UseOdometry::new)),
            fly("land", "Comes down, and disarms.", Syntax.noValue(new Manoeuvre.Land())),
            fly(
                    "mode",
                    "Changes the flight mode.",
                    new Syntax<>(
                            node -> new Order.SetMode(node.parse(FlightMode::named)),
                            Schemas.of("enum", FlightMode.allNames()))),
            fly("disarm", "Disarms the motors.", Syntax.noValue(new Order.Disarm())),
            fly("stop_targets", "Stops sending position targets.", Syntax.noValue(new Order.StopTargets())),
            Key.required(
                    "upload",
                    "Uploads a .plan or .waypoints file, or a plan that is written here.",
                    PlanSyntax.PLAN.map(plan -> new StepAction(files -> new Order.Upload(plan.with(files)), "", null))),
            fly("start_mission", "Arms if need be, and starts the mission.", Syntax.noValue(new Order.StartMission())),
            fly("pause_mission", "Stops the vehicle on its mission.", Syntax.noValue(new Order.PauseMission())),
            fly("resume_mission", "Goes on with the mission.", Syntax.noValue(new Order.ResumeMission())),
            fly("sticks", "Moves the sticks.", SticksSyntax.STICKS),
            fly("switches", "Sets RC channels: low, middle, high, or a pulse in microseconds.", SticksSyntax.SWITCHES),
            Key.required(
                    "command",
                    "Sends any MAV_CMD, and checks the answer.",
                    MessageSyntax.COMMAND.map(StepGrammar::command)),
            fly("send", "Sends any message.", MessageSyntax.SEND),
            Key.required(
                    "reboot",
                    "Restarts the autopilot, by MAVLink or by a program of your own, and waits until it is back.",
                    RebootSyntax.REBOOT.map(reboot -> new StepAction(reboot, "", null))));

    private enum Climber {
        RIG,
        AUTOPILOT
    }

    /** What a step does. {@code prompt} is empty unless it asks the person at the bench first. */
    record StepAction(
            NamedFiles.Unread<Manoeuvre> manoeuvre,
            String prompt,
            @Nullable StepCheck check) {}

    /** Makes what a step must see come true, from the whole step and its window. */
    @FunctionalInterface
    interface StepCheck {
        Expectation read(YamlNode step, Window window);
    }

    private StepGrammar() {}

    private static Key<StepAction> fly(String name, String description, Syntax<? extends Manoeuvre> syntax) {
        return Key.required(name, description, syntax.map(manoeuvre -> prompt(manoeuvre, "")));
    }

    private static StepAction prompt(Manoeuvre manoeuvre, String text) {
        return new StepAction(files -> manoeuvre, text, null);
    }

    private static StepAction command(MessageSyntax.Asked asked) {
        boolean anyRefusal = asked.result().equals(MessageSyntax.REFUSED);
        double code = Signals.COMMAND_RESULT.codeOf(anyRefusal ? "accepted" : asked.result());
        String words = MavlinkEnum.COMMAND.nameOf(asked.command().message().getInt("command")) + " is "
                + asked.result().replace('_', ' ');
        return new StepAction(
                files -> asked.command(),
                "",
                (step, window) -> new Expectation(
                        Values.locate(step),
                        words,
                        Signals.COMMAND_RESULT,
                        Statistic.EVERY_VALUE,
                        new Bounds(code, code, anyRefusal),
                        window,
                        false,
                        Double.NaN,
                        Double.POSITIVE_INFINITY,
                        Double.POSITIVE_INFINITY,
                        false));
    }

    private static Manoeuvre takeoff(YamlNode body) {
        return BY.in(body) == Climber.RIG
                ? new Manoeuvre.Takeoff(CLIMB_TO.in(body))
                : new Order.OwnTakeoff(CLIMB_TO.in(body));
    }

    private static Manoeuvre goTo(YamlNode body) {
        if (!NORTH.isIn(body) && !EAST.isIn(body)) {
            throw body.error("\"goto\" needs \"north\" or \"east\", counted from where the vehicle started");
        }
        return new Manoeuvre.GoTo(NORTH.in(body), EAST.in(body), HEIGHT.in(body), SPEED.in(body), HEADING.in(body));
    }

    private static Manoeuvre rotate(YamlNode body) {
        double rateRadS = TURN_RATE.in(body);
        double mostRad = rateRadS * Syntax.LONGEST_S;
        return new Manoeuvre.Rotate(
                AXIS.in(body), body.require(ANGLE.name()).quantity(Dimension.ANGLE, -mostRad, mostRad), rateRadS);
    }
}
