package dev.hilrig.fuzz;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.cli.FlagParsers;
import dev.hilrig.config.Coordinate;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.UserPaths;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.report.live.WebAddressParser;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalCatalog;
import java.nio.charset.StandardCharsets;
import java.util.List;

/** The parsers of single words and flags. Each input goes to every parser of its group. */
final class WordFuzzer {
    private static final List<Dimension> DIMENSIONS = List.of(
            Dimension.TIME,
            Dimension.FREQUENCY,
            Dimension.SPEED,
            Dimension.ANGULAR_RATE.perRootHertz(),
            Dimension.MAGNETIC_FIELD,
            Dimension.PRESSURE,
            Dimension.MASS,
            Dimension.DATA_RATE,
            Dimension.RATIO);

    private WordFuzzer() {}

    /** The first byte is a digit that chooses the dimension. */
    static boolean readsQuantity(byte[] bytes) {
        if (bytes.length == 0) {
            return false;
        }
        Dimension dimension = DIMENSIONS.get(Math.floorMod(bytes[0] - '0', DIMENSIONS.size()));
        String text = new String(bytes, 1, bytes.length - 1, StandardCharsets.UTF_8);
        return anyAccepts(
                () -> requireFinite(Units.parse(text, dimension)),
                () -> requireFinite(Units.parseNumber(text)),
                () -> requireFinite(Coordinate.LATITUDE.parse(text)),
                () -> requireFinite(Coordinate.LONGITUDE.parse(text)),
                () -> FlagParsers.place(text));
    }

    /** The name of a signal, and on the next line a value of it. */
    static boolean readsSignal(byte[] bytes) {
        String[] lines = (new String(bytes, StandardCharsets.UTF_8) + "\n").split("\n", -1);
        return anyAccepts(() -> {
            Signal signal = SignalCatalog.STANDARD.named(lines[0]);
            if (signal.notation() != null) {
                signal.format(signal.notation().parse(lines[1]));
            }
        });
    }

    static boolean readsAddress(byte[] bytes) {
        String text = new String(bytes, StandardCharsets.UTF_8);
        // Any line is a passphrase, and nearly any a path.
        anyAccepts(
                () -> SigningKey.ofText("key", text), () -> UserPaths.parse(text), () -> Firmware.logged(text, text));
        return anyAccepts(
                () -> requireReadBack(LinkAddress.parse(text)),
                () -> requireReadBack(LinkAddress.parseForward(text)),
                () -> Shard.parse(text),
                () -> WebAddressParser.parse(text));
    }

    private static void requireReadBack(LinkAddress address) {
        if (!LinkAddress.parse(address.toString()).equals(address)) {
            throw new AssertionError(address + " is read back as another link");
        }
    }

    private static void requireFinite(double value) {
        if (!Double.isFinite(value)) {
            throw new AssertionError("accepted as " + value);
        }
    }

    private static boolean anyAccepts(Runnable... parsers) {
        int refusals = 0;
        for (Runnable parser : parsers) {
            try {
                parser.run();
            } catch (InputException refused) {
                refusals++;
            }
        }
        return refusals < parsers.length;
    }
}
