package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.List;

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

    static final List<Key<StepAction>> KINDS = List.of(
            fly("wait", "Stays on the ground, or holds its place.", Syntax.DURATION.map(Manoeuvre.Wait::new)),
            Key.required(
                    "prompt",
                    "Asks the person at the bench, then waits from when they press Enter.",
                    Syntax.mapping(
                            List.of(SAY, FOR), body -> new StepAction(new Manoeuvre.Wait(FOR.in(body)), SAY.in(body)))),
            fly(
                    "wait_ready",
                    "Waits until the autopilot would arm, for at most this long.",
                    Syntax.DURATION.orBare(READY_TIMEOUT_S).map(Manoeuvre.WaitReady::new)),
            fly(
                    "set_parameters",
                    "Sets parameters, which are put back after the run.",
                    ParameterSyntax.VALUES.map(Manoeuvre.SetParameters::new)),
            fly("arm", "Arms the motors.", noValue(new Manoeuvre.Arm())),
            fly(
                    "takeoff",
                    "Arms if need be, and climbs to this height.",
                    Syntax.positive(Dimension.LENGTH, HIGHEST_M).map(Manoeuvre.Takeoff::new)),
            fly("goto", "Goes to a place.", Syntax.mapping(List.of(NORTH, EAST, HEIGHT, SPEED), StepGrammar::goTo)),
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
            fly("land", "Comes down, and disarms.", noValue(new Manoeuvre.Land())));

    /** What a step does; {@code prompt} is empty unless it asks the person at the bench first. */
    record StepAction(Manoeuvre manoeuvre, String prompt) {}

    private StepGrammar() {}

    private static Key<StepAction> fly(String name, String description, Syntax<? extends Manoeuvre> syntax) {
        return Key.required(name, description, syntax.map(manoeuvre -> new StepAction(manoeuvre, "")));
    }

    private static Syntax<Manoeuvre> noValue(Manoeuvre manoeuvre) {
        Syntax<Manoeuvre> onlyTrue = new Syntax<>(
                body -> {
                    if (!(body.isScalar() && body.text().equalsIgnoreCase("true"))) {
                        throw body.error(Words.quote(body.key()) + " takes no value");
                    }
                    return manoeuvre;
                },
                Schemas.of("const", true));
        return onlyTrue.orBare(manoeuvre);
    }

    private static Manoeuvre goTo(YamlNode body) {
        if (!NORTH.isIn(body) && !EAST.isIn(body)) {
            throw body.error("\"goto\" needs \"north\" or \"east\", counted from where the vehicle started");
        }
        return new Manoeuvre.GoTo(NORTH.in(body), EAST.in(body), HEIGHT.in(body), SPEED.in(body));
    }

    private static Manoeuvre rotate(YamlNode body) {
        double rateRadS = TURN_RATE.in(body);
        double mostRad = rateRadS * Syntax.LONGEST_S;
        return new Manoeuvre.Rotate(
                AXIS.in(body), body.require(ANGLE.name()).quantity(Dimension.ANGLE, -mostRad, mostRad), rateRadS);
    }
}
