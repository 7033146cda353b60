package dev.hilrig.autopilot.parameter;

import dev.hilrig.autopilot.Autopilot;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Parameters to set, in order. A later setting of a name replaces an earlier one. */
public record ParameterSet(List<Setting> settings) {
    public static final ParameterSet NONE = new ParameterSet(List.of());

    /**
     * One value.
     *
     * @param only the autopilot that it is for; null for any
     * @param file empty unless it is from a ground station's file, which may hold names that this firmware lacks
     */
    public record Setting(
            String name, double value, @Nullable Autopilot only, String file) {}

    public static ParameterSet of(Map<String, Double> values) {
        return new ParameterSet(values.entrySet().stream()
                .map(each -> new Setting(each.getKey(), each.getValue(), null, ""))
                .toList());
    }

    public boolean isEmpty() {
        return settings.isEmpty();
    }

    public ParameterSet then(ParameterSet later) {
        return new ParameterSet(
                Stream.concat(settings.stream(), later.settings.stream()).toList());
    }

    /** Without what its files say of the parameters in {@code fixed}. */
    public ParameterSet withFilesYieldingTo(ParameterSet fixed) {
        Set<String> names = fixed.settings.stream().map(Setting::name).collect(Collectors.toSet());
        return new ParameterSet(settings.stream()
                .filter(each -> each.file.isEmpty() || !names.contains(each.name))
                .toList());
    }

    public ParameterSet onlyFor(Autopilot autopilot) {
        return new ParameterSet(settings.stream()
                .filter(each -> each.only == null || each.only == autopilot)
                .map(each -> new Setting(each.name, each.value, autopilot, each.file))
                .toList());
    }

    /** What counts on that autopilot: the last setting of each parameter, under any of its names. */
    public List<Setting> settingsFor(Autopilot autopilot) {
        Map<String, Setting> last = new LinkedHashMap<>();
        onlyFor(autopilot).settings.forEach(each -> last.put(ParameterName.oldest(each.name), each));
        return List.copyOf(last.values());
    }

    /** The values under all of their names, for a program that starts before it can be asked which it has. */
    public Map<String, Double> inEverySpelling(Autopilot autopilot) {
        Map<String, Double> values = new LinkedHashMap<>();
        for (Setting setting : settingsFor(autopilot)) {
            ParameterName.spellingsOf(setting.name).forEach(name -> values.put(name.text(), name.toOwn(setting.value)));
        }
        return values;
    }
}
