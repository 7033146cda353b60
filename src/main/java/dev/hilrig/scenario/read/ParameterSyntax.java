package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.parameter.ParameterFile;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.List;
import java.util.Map;

/** An autopilot's parameters, as a step or a source gives them: names and values, files, and parts for one autopilot. */
final class ParameterSyntax {
    private static final String FILE = "file";
    private static final Map<String, Autopilot> AUTOPILOTS =
            Map.of("px4", Autopilot.PX4, "arducopter", Autopilot.ARDUPILOT, "ardupilot", Autopilot.ARDUPILOT);

    static final Syntax<NamedFiles.Unread<ParameterSet>> VALUES =
            new Syntax<>(node -> files -> read(node, files), schema());

    private ParameterSyntax() {}

    private static ParameterSet read(YamlNode body, NamedFiles files) {
        if (body.isScalar()) {
            return files.read(body, ParameterFile::read);
        }
        ParameterSet set = ParameterSet.NONE;
        if (body.isList()) {
            for (YamlNode item : body.list()) {
                set = set.then(read(item, files));
            }
        } else {
            // Files come first, so that a value that is written out wins wherever it stands.
            set = body.get(FILE, node -> read(node, files), set);
            for (Map.Entry<String, YamlNode> entry : body.map().entrySet()) {
                Autopilot only = AUTOPILOTS.get(entry.getKey());
                if (only != null) {
                    set = set.then(read(entry.getValue(), files).onlyFor(only));
                } else if (!entry.getKey().equals(FILE)) {
                    set = set.then(single(entry.getValue()));
                }
            }
        }
        if (set.isEmpty()) {
            throw body.error(Words.quote(body.key()) + " needs at least one NAME: value");
        }
        return set;
    }

    private static ParameterSet single(YamlNode value) {
        if (value.isMap()) {
            throw value.error(Words.unknown("autopilot", value.key(), List.of("px4", "arducopter")));
        }
        String name = value.located(() -> ParameterFile.checkedName(value.key()));
        return ParameterSet.of(Map.of(name, value.number()));
    }

    private static Map<String, Object> schema() {
        Map<String, Object> part = Schemas.type("object", "string", "array");
        return Schemas.of(
                "type",
                List.of("object", "string", "array"),
                "properties",
                Schemas.of(FILE, Schemas.type("string", "array"), "px4", part, "arducopter", part, "ardupilot", part),
                "additionalProperties",
                Schemas.type("number"));
    }
}
