package dev.hilrig.cli;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.CoreFactory;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.bridge.live.LiveStatus;
import dev.hilrig.bridge.live.UnderTest;
import dev.hilrig.bridge.live.WarmUp;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.YamlNode;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.nav.Navigator;
import dev.hilrig.replay.FlightMonitor;
import dev.hilrig.report.flight.FlightFiles;
import dev.hilrig.report.live.LivePage;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "bridge", description = "Estimates from a vehicle's sensors, and sends back ODOMETRY and ATTITUDE.")
final class BridgeCommand implements Callable<Integer> {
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

    @Option(names = "--listen-only", description = "Send nothing at all to the vehicle.")
    private boolean listenOnly;

    @Mixin
    private Lifetime lifetime;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "A folder for summary.json and report.html, written at the end.")
    private @Nullable Path folder;

    @Option(
            names = "--web",
            paramLabel = "[HOST:]PORT",
            description = "Serve a live page, on loopback unless a host is given.")
    private @Nullable String web;

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private VehicleOptions vehicleOptions;

    @Mixin
    private LinkOptions linkOptions;

    @Override
    public Integer call() throws Exception {
        return StopSignal.run(spec.commandLine(), this::run);
    }

    private int run(CompletableFuture<?> stop) {
        takeScenarioSettings();
        BridgeDisplay display = new BridgeDisplay(spec.commandLine().getOut(), BridgeDisplay.canRedraw());
        LinkAddress address = LinkAddress.parse(link);
        List<LinkAddress> shared =
                forwards.stream().map(LinkAddress::parseForward).toList();
        LiveSettings settings = new LiveSettings(address, shared, recording, linkOptions.key(), display::say);
        BridgeSettings core = coreSettings().withLinkBytesPerSecond(address.bytesPerSecond());
        double durationS = lifetime.seconds();
        Navigator navigator = filterOptions.navigator();
        if (folder != null) {
            keepRecordingApart(folder);
            FlightFiles.checkFolder(folder);
        }
        try (LivePage page = web == null ? null : LivePage.open(web)) {
            String rigClock = System.getenv(UnderTest.CLOCK_VARIABLE);
            // A virtual clock waits for the compiler.
            if (!listenOnly && !UnderTest.VIRTUAL_CLOCK.equals(rigClock)) {
                warmUp(settings, core);
            }
            Core real = new Core(core, navigator, page == null ? List.of(display) : List.of(display, page.observer()));
            LiveBridge live = LiveBridge.start(settings, real, rigClock != null);
            long startUs = live.loop().nowUs();
            // The page reads from the bridge, so it closes first.
            try (live;
                    page) {
                if (real.monitor != null) {
                    live.onLatencyUs(real.monitor::latencyUs);
                }
                if (page != null) {
                    page.show(live);
                    display.say("the live page is at " + page.url());
                }
                Lifetime.await(
                        durationS,
                        () -> display.show(live.status()),
                        stop,
                        live.loop().failure());
            } finally {
                display.flushNotices();
            }
            return finish(live, startUs, real.monitor, display);
        }
    }

    /** As a scenario's estimator, it is set up as the rig's own filter would be, unless its flags say otherwise. */
    private void takeScenarioSettings() {
        String text = System.getenv(UnderTest.SETTINGS_VARIABLE);
        if (text != null) {
            YamlNode settings = YamlNode.read(UnderTest.SETTINGS_VARIABLE, text);
            filterOptions.fallBackOn(settings);
            rate = rate == null && settings.has("rate")
                    ? settings.require("rate").text()
                    : rate;
        }
    }

    private void warmUp(LiveSettings settings, BridgeSettings core) {
        BridgeDisplay unseen = new BridgeDisplay(new PrintWriter(Writer.nullWriter()), false);
        WarmUp.run(settings, new Core(core, filterOptions.navigator(), List.of(unseen)), unseen::show);
        // Start-up's garbage would otherwise be collected, slowly, in the middle of the flight.
        System.gc();
    }

    private int finish(LiveBridge live, long startUs, @Nullable FlightMonitor monitor, BridgeDisplay display) {
        LiveStatus last = live.status();
        display.summarise(
                last, (live.loop().nowUs() - startUs) / 1e6, live.bridge().drops());
        if (last.bytesRecorded() > 0) {
            display.print("Recorded " + last.bytesRecorded() + " bytes in " + recording);
        }
        if (last.vehicle() == null) {
            throw new InputException("stopped while waiting for " + last.waitingFor());
        }
        if (folder != null && monitor != null) {
            FlightFiles.write(folder, monitor.result(live.link().address().toString()));
            display.print("Wrote summary.json and report.html in " + folder);
        }
        return ExitCode.PASSED;
    }

    /** Builds the core with the observers that the flags ask for. */
    private final class Core implements CoreFactory {
        private final BridgeSettings settings;
        private final Navigator navigator;
        private final List<BridgeObserver> observers;
        private @Nullable FlightMonitor monitor;

        Core(BridgeSettings settings, Navigator navigator, List<BridgeObserver> observers) {
            this.settings = settings;
            this.navigator = navigator;
            this.observers = observers;
        }

        @Override
        public Bridge create(FrameSink outbound, DropCounters drops) {
            Bridge bridge = new Bridge(settings, navigator, outbound, drops);
            observers.forEach(bridge::addObserver);
            monitor = folder == null ? null : new FlightMonitor(bridge);
            return bridge;
        }
    }

    private void keepRecordingApart(Path results) {
        for (String name : List.of("summary.json", "report.html")) {
            Path result = results.resolve(name).toAbsolutePath().normalize();
            if (recording != null && recording.toAbsolutePath().normalize().equals(result)) {
                throw new InputException("--out would replace the recording " + recording + "; give it another name");
            }
        }
    }

    private BridgeSettings coreSettings() {
        BridgeSettings settings =
                vehicleOptions.settings().withListenOnly(listenOnly).withTruthRequested(folder != null || web != null);
        return rate == null ? settings : settings.withRateHz(Flags.quantity("--rate", rate, Dimension.FREQUENCY));
    }
}
