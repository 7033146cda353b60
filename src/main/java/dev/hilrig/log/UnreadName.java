package dev.hilrig.log;

import dev.hilrig.sensor.Sensor;
import org.jspecify.annotations.Nullable;

/**
 * A name in a log that hilrig does not know, where it may need one.
 *
 * @param text one sentence for the user
 * @param unlessRead it does not matter if this sensor was read from elsewhere in the log; null if it always matters
 */
public record UnreadName(String text, @Nullable Sensor unlessRead) {}
