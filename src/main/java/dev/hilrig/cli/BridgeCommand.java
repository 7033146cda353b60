package dev.hilrig.cli;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.bridge.live.LiveStatus;
import dev.hilrig.bridge.live.WarmUp;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import dev.hilrig.config.Words;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.math.Geodetic;
import dev.hilrig.nav.Navigator;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "bridge", description = "Estimates from a vehicle's sensors, and sends back ODOMETRY and ATTITUDE.")
final class BridgeCommand implements Callable<Integer> {
    private static final long REDRAW_MS = 250;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--link",
            required = true,
            paramLabel = "LINK",
            description = "The vehicle: " + LinkOptions.SPELLINGS)
    private String link;

    @Option(
            names = "--forward",
            paramLabel = "LINK",
            description = "Share the vehicle with a ground station. May be repeated.")
    private List<String> forwards = new ArrayList<>();

    @Option(
            names = "--record",
            paramLabel = "FILE.tlog",
            description = "Write a telemetry log, to a file that does not exist yet.")
    private @Nullable Path recording;

    @Option(names = "--rate", paramLabel = "HZ", description = "The most estimates to send each second (default: 50).")
    private @Nullable String rate;

    @Option(
            names = "--origin",
            paramLabel = "LAT,LON,ALT",
            description =
                    "Where position is zero, in degrees and metres above sea level (default: the vehicle's origin, else the first good fix).")
    private @Nullable String origin;

    @Option(
            names = "--system",
            paramLabel = "ID",
            description = "The vehicle's system id (default: the first vehicle heard).")
    private @Nullable Integer systemId;

    @Option(names = "--listen-only", description = "Send nothing at all to the vehicle.")
    private boolean listenOnly;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "Stop after this long, such as 90s (default: at Ctrl-C).")
    private @Nullable String duration;

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private LinkOptions linkOptions;

    @Override
    public Integer call() throws Exception {
        BridgeDisplay display = new BridgeDisplay(spec.commandLine().getOut(), ProgressBar.onTerminal());
        LinkAddress address = LinkAddress.parse(link);
        List<LinkAddress> shared =
                forwards.stream().map(LinkAddress::parseForward).toList();
        LiveSettings live = new LiveSettings(address, shared, recording, linkOptions.key(), display::say);
        BridgeSettings core = coreSettings().withLinkBytesPerSecond(address.bytesPerSecond());
        double durationS = durationS();
        return StopSignal.run(spec.commandLine(), stop -> run(live, core, durationS, display, stop));
    }

    private int run(
            LiveSettings settings,
            BridgeSettings core,
            double durationS,
            BridgeDisplay display,
            CompletableFuture<?> stop) {
        Navigator navigator = filterOptions.navigator();
        if (!listenOnly) {
            WarmUp.run(settings, (outbound, drops) -> new Bridge(core, filterOptions.navigator(), outbound, drops));
        }
        LiveBridge live = LiveBridge.start(settings, (outbound, drops) -> {
            Bridge bridge = new Bridge(core, navigator, outbound, drops);
            bridge.addObserver(display);
            return bridge;
        });
        long startUs = live.loop().nowUs();
        try (live) {
            watch(live, durationS, display, stop);
        } finally {
            display.flushNotices();
        }
        LiveStatus last = live.status();
        display.summarise(last, (last.hostUs() - startUs) / 1e6, live.bridge().drops());
        if (last.bytesRecorded() > 0) {
            display.say("  recorded " + last.bytesRecorded() + " bytes in " + recording);
            display.flushNotices();
        }
        if (last.vehicle() == null) {
            throw new InputException("stopped while waiting for " + last.waitingFor());
        }
        return ExitCode.PASSED;
    }

    private static void watch(LiveBridge live, double durationS, BridgeDisplay display, CompletableFuture<?> stop) {
        CompletableFuture<Object> end =
                CompletableFuture.anyOf(stop, live.loop().failure());
        if (Double.isFinite(durationS)) {
            end.completeOnTimeout(true, Math.round(durationS * 1000), TimeUnit.MILLISECONDS);
        }
        CountDownLatch ended = new CountDownLatch(1);
        end.thenRun(ended::countDown);
        try {
            while (!ended.await(REDRAW_MS, TimeUnit.MILLISECONDS)) {
                display.show(live.status());
            }
        } catch (InterruptedException asIfStopped) {
            end.complete(true);
        }
    }

    private BridgeSettings coreSettings() {
        BridgeSettings settings = BridgeSettings.DEFAULT.withListenOnly(listenOnly);
        if (rate != null) {
            settings = settings.withRateHz(quantity("--rate", rate, Dimension.FREQUENCY));
        }
        if (systemId != null) {
            if (systemId == BridgeSettings.ANY_SYSTEM) {
                throw new InputException("a system id must be from 1 to 255, not 0");
            }
            settings = settings.withSystemId(systemId);
        }
        return origin == null ? settings : settings.withOrigin(parseOrigin(origin));
    }

    private double durationS() {
        double seconds = duration == null ? Double.POSITIVE_INFINITY : quantity("--duration", duration, Dimension.TIME);
        if (seconds <= 0) {
            throw new InputException("--duration must be more than 0 s, not " + duration);
        }
        return seconds;
    }

    private static Geodetic parseOrigin(String text) {
        String[] parts = text.split(",", -1);
        try {
            if (parts.length == 3) {
                return Geodetic.ofDegrees(
                        Units.parseNumber(parts[0].strip()),
                        Units.parseNumber(parts[1].strip()),
                        Units.parseNumber(parts[2].strip()));
            }
        } catch (InputException e) {
            throw new InputException("--origin: " + e.getMessage(), e);
        }
        throw new InputException("--origin is LAT,LON,ALT, as in 47.3977,8.5456,488, not " + Words.quote(text));
    }

    /** A bare number is in the base unit. */
    private static double quantity(String flag, String text, Dimension dimension) {
        try {
            return text.matches(".*[\\d.]") ? Units.parseNumber(text) : Units.parse(text, dimension);
        } catch (InputException e) {
            throw new InputException(flag + ": " + e.getMessage(), e);
        }
    }
}
