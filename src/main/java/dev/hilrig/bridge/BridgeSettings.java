package dev.hilrig.bridge;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import org.jspecify.annotations.Nullable;

/**
 * The core's settings. Only {@code systemId} and {@code origin} (for the magnetic field, until there is a fix) bear on
 * an estimate.
 *
 * @param rateHz the most ODOMETRY and ATTITUDE to send each second
 * @param origin where ODOMETRY's position is zero; null leaves it to the vehicle, or else to the first good fix
 * @param systemId the vehicle to follow; {@link #ANY_SYSTEM} takes the first that is heard
 * @param listenOnly send nothing at all
 * @param linkBytesPerSecond what the link carries each way; infinite on a network
 * @param truthRequested also ask the vehicle for its own estimate and, in case it is simulated, for the truth
 */
public record BridgeSettings(
        double rateHz,
        @Nullable Geodetic origin,
        int systemId,
        boolean listenOnly,
        double linkBytesPerSecond,
        boolean truthRequested) {
    public static final int ANY_SYSTEM = 0;
    public static final BridgeSettings DEFAULT =
            new BridgeSettings(50, null, ANY_SYSTEM, false, Double.POSITIVE_INFINITY, false);

    public BridgeSettings {
        if (!(rateHz >= 0.1 && rateHz <= 10_000)) {
            throw new InputException("the output rate must be from 0.1 to 10000 Hz, not " + rateHz);
        }
        if (systemId < 0 || systemId > 255) {
            throw new InputException("a system id must be from 1 to 255, not " + systemId);
        }
        if (!(linkBytesPerSecond > 0)) {
            throw new InputException("a link must carry more than 0 bytes a second, not " + linkBytesPerSecond);
        }
        if (origin != null && !Origin.isOnEarth(origin)) {
            throw new InputException("an origin needs a latitude within ±90°, a longitude within ±180° and an altitude"
                    + " within ±100 km, not " + origin);
        }
    }

    public BridgeSettings withRateHz(double value) {
        return new BridgeSettings(value, origin, systemId, listenOnly, linkBytesPerSecond, truthRequested);
    }

    public BridgeSettings withOrigin(@Nullable Geodetic value) {
        return new BridgeSettings(rateHz, value, systemId, listenOnly, linkBytesPerSecond, truthRequested);
    }

    public BridgeSettings withSystemId(int value) {
        return new BridgeSettings(rateHz, origin, value, listenOnly, linkBytesPerSecond, truthRequested);
    }

    public BridgeSettings withListenOnly(boolean value) {
        return new BridgeSettings(rateHz, origin, systemId, value, linkBytesPerSecond, truthRequested);
    }

    public BridgeSettings withLinkBytesPerSecond(double value) {
        return new BridgeSettings(rateHz, origin, systemId, listenOnly, value, truthRequested);
    }

    public BridgeSettings withTruthRequested(boolean value) {
        return new BridgeSettings(rateHz, origin, systemId, listenOnly, linkBytesPerSecond, value);
    }
}
