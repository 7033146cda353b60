package dev.hilrig.signal;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.definition.WireType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Any field of any message: {@code MESSAGE.field}, an array's {@code MESSAGE.field.0}, or a bitmask's {@code MESSAGE.field.FLAG}. */
final class FieldSignals implements SignalFamily {
    private static final Pattern NAME = Pattern.compile("(\\w+)\\.(\\w+)(?:\\.(\\w+)|\\[(\\d+)])?");

    /** Answers and news. They come when there is something to tell, and asking for a stream of them would make up news. */
    private static final Pattern UNSTREAMED = Pattern.compile(
            ".*_ACK|STATUSTEXT|PARAM_.*|COMMAND_.*|MISSION_(?!CURRENT).*|CAMERA_(TRIGGER|FEEDBACK|IMAGE_CAPTURED)|EVENT");

    private final Map<String, Signal> made = new HashMap<>();

    @Override
    public List<Signal> listed() {
        return List.of();
    }

    @Override
    public Optional<Signal> find(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        MessageLayout message = MessageLayout.named(parts.group(1).toUpperCase(Locale.ROOT));
        MessageField field = message.field(parts.group(2));
        Signal signal = make(message, field, parts.group(3) == null ? parts.group(4) : parts.group(3));
        return Optional.of(made.computeIfAbsent(signal.key(), key -> signal));
    }

    /** So that a message without a field, or a field without its message, gets a hint. */
    @Override
    public List<String> hintsFor(String name) {
        String message = Words.match(name, MessageLayout.names());
        return message == null
                ? List.of()
                : List.of(message + "."
                        + MessageLayout.named(message).fields().get(0).name());
    }

    private static Signal make(MessageLayout message, MessageField field, @Nullable String part) {
        String key = message.name() + "." + field.name();
        MavlinkEnum values = field.values();
        if (field.type() == WireType.CHAR && part == null) {
            Vocabulary words = new Vocabulary();
            return declare(
                            key,
                            Signal.ValueType.WORD,
                            DisplayUnit.NONE,
                            message,
                            frame -> words.parse(field.readText(frame)))
                    .writtenAs(words);
        } else if (field.arrayLength() > 0) {
            if (part == null || !part.matches("\\d{1,3}") || Integer.parseInt(part) >= field.arrayLength()) {
                throw new InputException(key + " is an array; name one element, from " + key + ".0 to " + key + "."
                        + (field.arrayLength() - 1));
            }
            return number(key + "." + Integer.parseInt(part), message, field, Integer.parseInt(part));
        } else if (part == null) {
            return number(key, message, field, 0);
        } else if (values == null || !values.isBitmask()) {
            throw new InputException(key + " is neither an array nor a set of flags, so nothing may follow it");
        }
        long flag = values.find(part)
                .or(() -> values.find("sensor_" + part))
                .orElseThrow(() -> new InputException(
                        Words.unknown("flag of " + key, part.toUpperCase(Locale.ROOT), flagNames(values))));
        if (flag == 0) {
            throw new InputException(values.nameOf(flag) + " stands for no flag at all; compare " + key + " with 0");
        }
        return declare(
                key + "." + values.nameOf(flag),
                Signal.ValueType.TRUTH_VALUE,
                DisplayUnit.NONE,
                message,
                frame -> ((long) field.read(frame, 0) & flag) == 0 ? 0 : 1);
    }

    private static List<String> flagNames(MavlinkEnum values) {
        return values.names().stream()
                .map(name -> name.replaceFirst("^SENSOR_", ""))
                .toList();
    }

    private static Signal number(String key, MessageLayout message, MessageField field, int index) {
        double unknown = message.unknownValueOf(field);
        Signal signal = declare(key, Signal.ValueType.NUMBER, DisplayUnit.asSent(field.unit()), message, frame -> {
            double value = field.read(frame, index);
            return value == unknown ? Double.NaN : value;
        });
        MavlinkEnum values = field.values();
        return (field.type().holds(-1) ? signal.signed() : signal)
                .writtenAs(
                        values == null
                                ? new WireNumber(field.unit(), field.type() == WireType.F32)
                                : new EnumEntries(key, values));
    }

    private static Signal declare(
            String key,
            Signal.ValueType type,
            DisplayUnit unit,
            MessageLayout message,
            ToDoubleFunction<Frame> reader) {
        boolean streamed = !UNSTREAMED.matcher(message.name()).matches();
        return new Signal(
                        key,
                        type,
                        unit,
                        streamed ? Signal.Cadence.EVENT : Signal.Cadence.OCCASIONAL,
                        Signal.Needs.REPORT,
                        "As the vehicle sends it")
                .from(new SignalOrigin.FromField(message, streamed, reader));
    }

    /** An enum's values, by name or by number. */
    private record EnumEntries(String key, MavlinkEnum values) implements Notation {
        @Override
        public double parse(String text) {
            if (values.isBitmask() && !Units.isNumber(text)) {
                // "is_not: SENSOR_GPS" would be true whenever any other flag is set.
                throw new InputException(key + " is a set of flags; judge one as in \"signal: " + key + "."
                        + values.find(text).map(values::nameOf).orElse("FLAG") + ", is: true\"");
            }
            return (double) values.parse(text, Long.MAX_VALUE);
        }

        @Override
        public String format(double value) {
            return values.isBitmask() || value != Math.rint(value)
                    ? DisplayUnit.digits(value)
                    : values.nameOf((long) value);
        }
    }
}
