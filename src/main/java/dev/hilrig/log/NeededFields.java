package dev.hilrig.log;

import dev.hilrig.sensor.Sensor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Looks up the fields that a record cannot be read without, and reports those that it lacks when the first one comes. */
final class NeededFields {
    private final Layout layout;
    private final List<String> missing = new ArrayList<>();

    NeededFields(Layout layout) {
        this.layout = layout;
    }

    /** Ignores a kind of record that hilrig does not know, but reports it if its name suggests a sensor. */
    static Topic unknown(Layout layout, Map<Sensor, Pattern> names) {
        for (Sensor sensor : Sensor.values()) {
            Pattern pattern = names.get(sensor);
            if (pattern != null && pattern.matcher(layout.name()).matches()) {
                String text = "The log has " + layout.name() + ", which hilrig does not read, and no " + label(sensor)
                        + " under a name that it knows.";
                return reporting(new UnreadName(text, sensor), Topic.IGNORED);
            }
        }
        return Topic.IGNORED;
    }

    /** The first of these fields that the record has. */
    Field field(String... names) {
        return require(layout.field(names), names[0]);
    }

    Field require(Field field, String name) {
        if (!field.exists()) {
            missing.add(name);
        }
        return field;
    }

    /** The topic, with a report of what has been found missing so far. */
    Topic checked(Topic topic) {
        String text = "The log's " + layout.name() + " has no " + String.join(", ", missing)
                + " under any name that hilrig knows, so it is not read in full.";
        return missing.isEmpty() ? topic : reporting(new UnreadName(text, null), topic);
    }

    private static Topic reporting(UnreadName name, Topic topic) {
        boolean[] told = {false};
        return (record, sink) -> {
            if (!told[0]) {
                told[0] = true;
                sink.unread(name);
            }
            topic.read(record, sink);
        };
    }

    private static String label(Sensor sensor) {
        return switch (sensor) {
            case MAGNETOMETER -> "compass";
            case BAROMETER -> "barometer";
            default -> sensor.name();
        };
    }
}
