package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.config.Words;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.link.LinkSettings;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.sim.AutopilotFlavour;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.fc.LiveVehicle;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.sensors.SensorProfile;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(name = "sim", description = "Runs a virtual flight controller in real time, for any program to connect to.")
final class SimCommand implements Callable<Integer> {
    private static final int POLLS_PER_STATUS = 40;
    private static final int MAX_NOTICES = 100;

    @Spec
    private CommandSpec spec;

    @Option(
            names = "--link",
            required = true,
            paramLabel = "LINK",
            description = "Where it talks: " + LinkOptions.SPELLINGS)
    private String link;

    @Option(
            names = "--vehicle",
            paramLabel = "KIND",
            description = "quadrotor (default), fixed-wing, car or rate-table.")
    private String vehicle = "quadrotor";

    @Option(
            names = "--autopilot",
            paramLabel = "NAME",
            description = "Whose manner it speaks in: px4 (default) or ardupilot.")
    private String autopilot = "px4";

    @Option(
            names = "--sensors",
            paramLabel = "PROFILE",
            description =
                    "A sensor profile's file, or typical (default), ideal, matched, rough, rtk, star-tracker or raw-gnss.")
    private String sensors = SensorProfile.DEFAULT;

    @Option(names = "--home", paramLabel = "LAT,LON,ALT", description = "Where it starts (default: 47.5,-122,120).")
    private @Nullable String home;

    @Option(names = "--seed", paramLabel = "N", description = "Picks the sensor errors and the gusts (default: 1).")
    private long seed = 1;

    @Option(
            names = "--fly",
            description = "After 15 s at rest, go round a course for ever. Without this it waits for orders.")
    private boolean fly;

    @Mixin
    private Lifetime lifetime;

    @Mixin
    private LinkOptions linkOptions;

    /** The link's thread leaves its notices here, since a terminal may block. */
    private final Queue<String> notices = new ArrayBlockingQueue<>(MAX_NOTICES);

    @Override
    public Integer call() throws Exception {
        LinkAddress address = LinkAddress.parse(link);
        SimSetup setup = setup();
        double durationS = lifetime.seconds();
        LinkSettings settings = new LinkSettings(new DropCounters(), linkOptions.key(), notices::offer);
        return StopSignal.run(spec.commandLine(), stop -> {
            try (LiveVehicle live = new LiveVehicle(setup, fly, address, settings)) {
                say(String.format(
                        Locale.ROOT,
                        "a %s in %s's manner, with %s sensors, on %s",
                        spell(setup.vehicle()),
                        setup.flavour() == AutopilotFlavour.PX4 ? "PX4" : "ArduPilot",
                        setup.sensors().name(),
                        address));
                watch(live, durationS, stop);
            }
            return ExitCode.PASSED;
        });
    }

    private SimSetup setup() {
        HomeSite usual = HomeSite.DEFAULT;
        HomeSite today = new HomeSite(usual.latRad(), usual.lonRad(), usual.altM(), usual.headingRad(), Instant.now());
        return SimSetup.defaults()
                .withVehicle(choose("vehicle", vehicle, VehicleKind.values()))
                .withFlavour(choose("autopilot", autopilot, AutopilotFlavour.values()))
                .withSensors(SensorProfile.named(sensors))
                .withSite(home == null ? today : today.at(Flags.place("--home", home)))
                .withSeed(seed);
    }

    private void watch(LiveVehicle live, double durationS, CompletableFuture<?> stop) {
        AtomicLong polls = new AtomicLong();
        Runnable poll = () -> {
            flushNotices();
            if (polls.incrementAndGet() % POLLS_PER_STATUS == 0) {
                say(live.status());
            }
        };
        Lifetime.await(durationS, poll, stop, live.failure());
        flushNotices();
        say(live.status());
    }

    private void flushNotices() {
        for (String notice = notices.poll(); notice != null; notice = notices.poll()) {
            say(notice);
        }
    }

    private void say(String line) {
        spec.commandLine().getOut().println(SafeText.forTerminal(line));
        spec.commandLine().getOut().flush();
    }

    private static <E extends Enum<E>> E choose(String kind, String text, E[] constants) {
        List<String> names = Arrays.stream(constants).map(SimCommand::spell).toList();
        String match = Words.match(text, names);
        if (match == null) {
            throw new InputException(Words.unknown(kind, text, names));
        }
        return constants[names.indexOf(match)];
    }

    private static String spell(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
