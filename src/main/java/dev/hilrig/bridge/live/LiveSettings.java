package dev.hilrig.bridge.live;

import dev.hilrig.config.InputException;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The links, recording and signing key of a live bridge.
 *
 * @param forwards links that share the vehicle, both ways
 * @param recording a tlog to write, which must not exist yet
 * @param notices takes sentences about the links and the recording, on the loop's thread; it must not block
 */
public record LiveSettings(
        LinkAddress address,
        List<LinkAddress> forwards,
        @Nullable Path recording,
        @Nullable SigningKey key,
        Consumer<String> notices) {
    public static final int MAX_FORWARDS = 8;

    public LiveSettings {
        forwards = List.copyOf(forwards);
        if (forwards.size() > MAX_FORWARDS) {
            throw new InputException("a bridge forwards to at most " + MAX_FORWARDS + " links");
        }
        Set<LinkAddress> seen = new HashSet<>(List.of(address));
        for (LinkAddress forward : forwards) {
            if (forward.number() != 0 && !seen.add(forward)) {
                throw new InputException("link " + forward + " is given twice");
            }
        }
        for (LinkAddress caller : seen) {
            if (seen.stream().anyMatch(caller::dials)) {
                throw new InputException(
                        "link " + caller + " leads back into this bridge; give the ground station another port");
            }
        }
    }

    public static LiveSettings on(LinkAddress address) {
        return new LiveSettings(address, List.of(), null, null, text -> {});
    }

    public LiveSettings withRecording(@Nullable Path value) {
        return new LiveSettings(address, forwards, value, key, notices);
    }

    public LiveSettings withKey(@Nullable SigningKey value) {
        return new LiveSettings(address, forwards, recording, value, notices);
    }

    public LiveSettings withNotices(Consumer<String> value) {
        return new LiveSettings(address, forwards, recording, key, value);
    }
}
