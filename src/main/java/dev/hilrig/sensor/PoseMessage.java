package dev.hilrig.sensor;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/** The MAVLink messages that carry a {@link VisionSample}. */
public enum PoseMessage {
    /** The only one with a velocity, and with a way to say that tracking is lost. */
    ODOMETRY,
    VISION_POSITION_ESTIMATE,
    /** It has no reset counter. */
    ATT_POS_MOCAP;

    /** As files spell them, in order. */
    public static List<String> words() {
        return Stream.of(values())
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
    }
}
