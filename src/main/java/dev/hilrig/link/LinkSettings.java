package dev.hilrig.link;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Signing;
import dev.hilrig.mavlink.SigningKey;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The settings that the links of one loop share. Links with the same instance also detect a frame that is replayed from
 * one to another.
 */
public final class LinkSettings {
    final DropCounters drops;
    final @Nullable Signing signing;
    final Consumer<String> notices;

    /**
     * Gathers the settings.
     *
     * @param key signs all that is sent, and is demanded of all that arrives; null for no signing
     * @param notices takes sentences for the user, on the loop's thread
     */
    public LinkSettings(DropCounters drops, @Nullable SigningKey key, Consumer<String> notices) {
        this.drops = drops;
        this.signing = key == null ? null : new Signing(key);
        this.notices = notices;
    }
}
