package dev.hilrig.scenario.read;

import dev.hilrig.config.Sha256;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import java.nio.charset.StandardCharsets;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Tells scenarios apart by what they say, whatever their layout, comments, folder and seed. */
final class Fingerprint {
    private Fingerprint() {}

    static String of(
            YamlNode scenario,
            String filter,
            String tuningText,
            SensorProfile sensors,
            Source source,
            List<String> namedFiles,
            @Nullable String rebootFlag) {
        Map<String, Object> content = new TreeMap<>();
        scenario.map().forEach((key, value) -> content.put(key, value.toPlain()));
        content.keySet().removeAll(List.of("seed", "matrix"));
        content.put("filter", filter);
        content.put("tuning text", tuningText.lines().toList());
        content.put("played by", source.describe());
        if (!namedFiles.isEmpty()) {
            content.put("named files", namedFiles);
        }
        if (rebootFlag != null) {
            content.put("rebooted with", rebootFlag);
        }
        for (SensorKey setting : SensorKey.values()) {
            // Baselines that were stored before there was a vision sensor or a GPS heading must still match.
            boolean absent = setting == SensorKey.GPS_HEADING_NOISE
                    ? sensors.get(setting) == 0
                    : !sensors.hasVision() && setting.section().equals("vision");
            if (!absent) {
                content.put(setting.name(), sensors.get(setting));
            }
        }
        return HexFormat.of()
                .formatHex(Sha256.digest().digest(content.toString().getBytes(StandardCharsets.UTF_8)));
    }
}
