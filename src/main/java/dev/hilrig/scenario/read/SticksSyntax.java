package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Order;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The steps {@code sticks} and {@code switches}. */
final class SticksSyntax {
    private static final int FIRST_SWITCH = 5;
    private static final int LAST_SWITCH = 16;
    private static final Map<String, Integer> POSITIONS_US = Map.of("low", 1000, "middle", 1500, "high", 2000);

    private static final Syntax<Double> DEFLECTION = Syntax.percentage(Syntax.quantity(Dimension.RATIO, -1, 1));
    private static final Key<Double> ROLL = Key.optional("roll", "Positive to the right.", DEFLECTION, 0.0);
    private static final Key<Double> PITCH = Key.optional("pitch", "Positive forwards.", DEFLECTION, 0.0);
    private static final Key<Double> YAW = Key.optional("yaw", "Positive clockwise.", DEFLECTION, 0.0);
    private static final Key<Double> THROTTLE = Key.optional(
            "throttle",
            "0 to 100 %; by default closed on the ground, and 50 % in the air.",
            Syntax.percentage(Syntax.quantity(Dimension.RATIO, 0, 1)),
            Double.NaN);
    private static final Key<Double> FOR =
            Key.optional("for", "By default the sticks stay, and the next step begins.", Syntax.DURATION, 0.0);

    static final Syntax<Order> STICKS = Syntax.<Order>mapping(
                    List.of(ROLL, PITCH, YAW, THROTTLE, FOR),
                    body -> new Order.Sticks(
                            ROLL.in(body), PITCH.in(body), YAW.in(body), THROTTLE.in(body), FOR.in(body)))
            .orBare(Order.Sticks.RELEASED);

    static final Syntax<Order> SWITCHES = new Syntax<>(
            SticksSyntax::switches,
            Schemas.of(
                    "type",
                    "object",
                    "additionalProperties",
                    Schemas.anyOf(
                            List.of(Schemas.of("enum", List.of("low", "middle", "high")), Schemas.type("integer")))));

    private SticksSyntax() {}

    private static Order switches(YamlNode body) {
        Map<Integer, Integer> pulsesUs = new TreeMap<>();
        for (YamlNode value : body.map().values()) {
            String number = value.key().replaceFirst("(?i)^(rc|ch(annel)?)[ _]?", "");
            int channel = number.matches("\\d\\d?") ? Integer.parseInt(number) : 0;
            if (channel < FIRST_SWITCH || channel > LAST_SWITCH) {
                throw value.error("a switch is an RC channel from " + FIRST_SWITCH + " to " + LAST_SWITCH + ", not "
                        + Words.quote(value.key()) + "; the first four are the sticks");
            }
            pulsesUs.put(
                    channel,
                    value.text().matches("\\d.*")
                            ? (int) value.integer(800, 2200)
                            : Objects.requireNonNull(
                                    POSITIONS_US.get(value.choice("position", List.of("low", "middle", "high")))));
        }
        if (pulsesUs.isEmpty()) {
            throw body.error("\"switches\" needs a channel and its position, such as { 7: high }");
        }
        return new Order.Switches(pulsesUs);
    }
}
