package dev.hilrig.nav.model;

import dev.hilrig.config.YamlNode;
import dev.hilrig.sensor.PoseMessage;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Which stream of poses a tuning asks the navigator to fuse.
 *
 * @param message null for any
 * @param componentId the sender's; {@link #ANY_COMPONENT} for any
 */
public record VisionChoice(boolean use, @Nullable PoseMessage message, int componentId) {
    public static final int ANY_COMPONENT = 0;
    private static final String ANY = "any";

    static VisionChoice read(YamlNode section) {
        List<String> words =
                Stream.concat(PoseMessage.words().stream(), Stream.of(ANY)).toList();
        String message = section.require("message").choice("message", words);
        YamlNode component = section.require("component");
        return new VisionChoice(
                section.require("use").bool(),
                message.equals(ANY) ? null : PoseMessage.values()[words.indexOf(message)],
                component.text().strip().equalsIgnoreCase(ANY) ? ANY_COMPONENT : (int) component.integer(1, 255));
    }
}
