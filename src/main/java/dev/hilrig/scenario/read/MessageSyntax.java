package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.definition.WireType;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Raw MAVLink, as the steps {@code command} and {@code send} spell it. Numbers are as they are on the wire. */
final class MessageSyntax {
    static final String REFUSED = "refused";

    private static final Syntax<Integer> COMMAND_ID = new Syntax<>(
            node -> node.parse(text -> (int) MavlinkEnum.COMMAND.parse(text, 65_535)),
            Schemas.type("string", "integer"));

    static final Key<Integer> ID = Key.required("id", "A MAV_CMD, by name or number.", COMMAND_ID);
    static final Key<double[]> PARAMS = Key.optional(
            "params",
            "Up to seven numbers; the rest are zero.",
            new Syntax<>(MessageSyntax::params, Schemas.type("array", "number")),
            new double[MissionItem.PARAMS]);

    private static final Key<Integer> FRAME = Key.optional(
            "frame",
            "A MAV_FRAME. It makes this a COMMAND_INT.",
            new Syntax<>(
                    node -> node.parse(text -> (int) MavlinkEnum.FRAME.parse(text, 255)),
                    Schemas.type("string", "integer")),
            0);
    private static final List<String> RESULTS = Stream.concat(
                    MavlinkEnum.RESULT.names().stream()
                            .map(Words::normalize)
                            .filter(word -> !word.equals("in_progress")),
                    Stream.of(REFUSED))
            .toList();
    private static final Key<String> RESULT = Key.optional(
            "result",
            "The answer that is expected; accepted by default.",
            new Syntax<>(MessageSyntax::result, Schemas.of("enum", RESULTS)),
            "accepted");

    private static final Key<MessageLayout> MESSAGE =
            Key.required("message", "Such as DISTANCE_SENSOR.", Syntax.parsed(MessageLayout::named));
    private static final Key<List<YamlNode>> FIELDS = Key.optional(
            "fields",
            "Those that are left out are zero.",
            new Syntax<>(node -> List.copyOf(node.map().values()), Schemas.type("object")),
            List.of());
    private static final Key<Double> RATE =
            Key.optional("rate", "With \"for\"; 10 Hz by default.", Syntax.positive(Dimension.FREQUENCY, 1000), 10.0);
    private static final Key<Double> FOR =
            Key.optional("for", "For how long it is repeated; by default it is sent once.", Syntax.DURATION, 0.0);

    /** A command, and the word for the answer that is expected. */
    record Asked(Order.Command command, String result) {}

    static final Syntax<Asked> COMMAND = Syntax.mapping(
                    List.of(ID, PARAMS, FRAME, RESULT), body -> new Asked(command(body), RESULT.in(body)))
            .orScalar(COMMAND_ID.map(
                    id -> new Asked(new Order.Command(new AnyMessage("COMMAND_LONG").set("command", id)), "accepted")));

    static final Syntax<Order> SEND = Syntax.mapping(List.of(MESSAGE, FIELDS, RATE, FOR), MessageSyntax::send);

    private MessageSyntax() {}

    private static String result(YamlNode node) {
        String word = Words.normalize(node.text()).replaceFirst("^mav_result_", "");
        return RESULTS.contains(word) ? word : node.choice("result", RESULTS);
    }

    private static double[] params(YamlNode node) {
        if (node.oneOrMore().size() > MissionItem.PARAMS) {
            throw node.error("a command has at most seven parameters");
        }
        return Arrays.copyOf(
                node.oneOrMore().stream()
                        .mapToDouble(each -> number(each, WireType.F32))
                        .toArray(),
                MissionItem.PARAMS);
    }

    private static Order.Command command(YamlNode body) {
        double[] params = PARAMS.in(body);
        boolean isInt = FRAME.isIn(body);
        AnyMessage message = new AnyMessage(isInt ? "COMMAND_INT" : "COMMAND_LONG").set("command", ID.in(body));
        for (int number = 1; number <= (isInt ? 4 : MissionItem.PARAMS); number++) {
            message.set("param" + number, params[number - 1]);
        }
        if (isInt) {
            double scale = MissionItem.wireScale(FRAME.in(body));
            message.set("frame", FRAME.in(body)).set("z", params[6]);
            message.set("x", coordinate(body, params[4] * scale)).set("y", coordinate(body, params[5] * scale));
        }
        return new Order.Command(message);
    }

    private static double coordinate(YamlNode body, double scaled) {
        if (Math.abs(scaled) > Integer.MAX_VALUE) {
            throw body.error("the fifth and sixth parameters are in degrees, or in metres in a local frame");
        }
        return Double.isNaN(scaled) ? Integer.MAX_VALUE : scaled;
    }

    private static Order send(YamlNode body) {
        MessageLayout layout = MESSAGE.in(body);
        if (RATE.isIn(body) && !FOR.isIn(body)) {
            throw body.require(RATE.name()).error("a rate needs \"for\", to say how long the message is repeated");
        }
        AnyMessage message = new AnyMessage(layout);
        for (YamlNode value : FIELDS.in(body)) {
            MessageField field = value.located(() -> layout.field(value.key()));
            double[] values = valuesOf(field, value);
            int room = Math.max(1, field.arrayLength());
            if (values.length == 0 || values.length > room) {
                throw value.error(field.name() + " holds 1 to " + room
                        + (field.type() == WireType.CHAR ? " bytes of text" : " values"));
            }
            message.set(field.name(), values);
        }
        return new Order.Send(message, RATE.in(body), FOR.in(body));
    }

    private static double[] valuesOf(MessageField field, YamlNode node) {
        if (field.type() == WireType.CHAR) {
            byte[] text = node.text().getBytes(StandardCharsets.UTF_8);
            return IntStream.range(0, text.length)
                    .mapToDouble(i -> text[i] & 0xFF)
                    .toArray();
        }
        MavlinkEnum names = field.values();
        DoubleStream values = node.oneOrMore().stream()
                .mapToDouble(each -> names == null || each.text().matches("[-+]?\\d.*")
                        ? number(each, field.type())
                        : (double) each.parse(text -> names.parse(text, 0)));
        // A list of flags makes one value.
        return names != null && names.isBitmask() && field.arrayLength() == 0
                ? new double[] {(double) values.mapToLong(value -> (long) value).reduce(0, (a, b) -> a | b)}
                : values.toArray();
    }

    private static double number(YamlNode node, WireType type) {
        double value = node.isEmpty() || node.text().matches("(?i)\\.?nan") ? Double.NaN : node.number();
        if (!type.holds(value)) {
            throw node.error(Words.quote(node.isEmpty() ? "" : node.text()) + " does not fit " + Words.quote(node.key())
                    + ", which is of type " + Syntax.wordFor(type));
        }
        return value;
    }
}
