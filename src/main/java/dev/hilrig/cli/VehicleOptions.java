package dev.hilrig.cli;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.InputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --system} and {@code --origin}: which vehicle, and where. */
final class VehicleOptions {
    @Option(
            names = "--system",
            paramLabel = "ID",
            description = "The vehicle's system id (default: the first vehicle heard).")
    private @Nullable Integer systemId;

    @Option(
            names = "--origin",
            paramLabel = "LAT,LON,ALT",
            description =
                    "Where position is zero, in degrees and metres above sea level, as in 33.9S,151.2E,20 (default: the vehicle's "
                            + "origin, else the first good fix). Without a fix it also places the Earth's magnetic field.")
    private @Nullable String origin;

    /** The default settings, changed by these flags. */
    BridgeSettings settings() {
        if (systemId != null && systemId == BridgeSettings.ANY_SYSTEM) {
            throw new InputException("a system id must be from 1 to 255, not 0");
        }
        return BridgeSettings.DEFAULT
                .withSystemId(systemId == null ? BridgeSettings.ANY_SYSTEM : systemId)
                .withOrigin(origin == null ? null : Flags.place("--origin", origin));
    }
}
