package dev.hilrig.replay;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.InputException;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogSinks;
import dev.hilrig.nav.Navigator;
import dev.hilrig.rinex.RinexFeed;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.TumFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Plays a log, in one pass, through a core for each navigator, and writes their estimates. */
public final class Replay implements AutoCloseable {

    private final Path folder;
    private final List<FlightMonitor> flights = new ArrayList<>();
    private final List<EstimateCsv> tables = new ArrayList<>();

    private final List<RinexFeed> feeds = new ArrayList<>();
    private @Nullable TumFiles trajectories;

    public Replay(Path folder) {

        this.folder = folder;
    }

    /** Also writes estimate.tum and truth.tum, of the first filter. Call it before that is added. */
    public void writeTum() {
        trajectories = new TumFiles(folder, "");
    }

    /** Adds a filter. The first one's estimates go to estimate.csv, the others' to estimate-NAME.csv. */
    public void add(BridgeSettings settings, Navigator navigator) {
        String name = navigator.filterName().replaceAll("[^A-Za-z0-9_.-]", "_");
        EstimateCsv table =
                new EstimateCsv(folder.resolve(tables.isEmpty() ? "estimate.csv" : "estimate-" + name + ".csv"));
        tables.add(table);
        Bridge bridge = Bridge.listening(settings, navigator);
        bridge.addObserver(table);
        flights.add(new FlightMonitor(bridge, flights.isEmpty() ? trajectories : null));
    }

    /** Gives a receiver's ranges to the filters that have been added. */
    public void addRanges(RinexFiles files) {
        flights.forEach(flight -> feeds.add(new RinexFeed(files, flight.bridge())));
    }

    /** Runs to the log's end. */
    public FlightResult run(String source, Log log, DoubleConsumer progress) {
        LogSinks all = new LogSinks(
                flights.stream().flatMap(flight -> flight.logSinks().stream()).toList());
        log.play(all, progress);
        FlightMonitor first = flights.get(0);
        if (first.count(Sensor.IMU) == 0) {
            throw new InputException(source + ": nothing to replay: " + whyEmpty(log, first.bridge())
                    + first.bridge().equipment().unreadNames().stream()
                            .map(text -> ". " + text.substring(0, text.length() - 1))
                            .collect(Collectors.joining()));
        }
        for (RinexFeed feed : feeds) {
            feed.checkFed();
        }
        FlightSummary summary = first.summary(
                FlightSummary.REPLAY,
                source,
                new FlightSummary.LogFile(FlightMonitor.key(log.format()), log.skippedBytes()),
                all.firmware().isEmpty() ? log.format().label() : all.firmware(),
                flights.subList(1, flights.size()));
        tables.forEach(EstimateCsv::publish);
        if (trajectories != null) {
            trajectories.publish();
        }
        return FlightResult.of(summary, flights);
    }

    private static String whyEmpty(Log log, Bridge bridge) {
        return switch (log.format()) {
            case TLOG ->
                bridge.vehicle().known() ? whyNoImu(bridge) : "the log ended while waiting for " + bridge.waitingFor();
            case ULOG -> "it has no sensor_combined data; log with the default SDLOG_PROFILE";
            case DATAFLASH -> "it has no IMU records with a time; set the IMU bit of LOG_BITMASK";
        };
    }

    private static String whyNoImu(Bridge bridge) {
        String message = bridge.sensors().imuMessage();
        String others = bridge.otherVehicles();
        return "system " + bridge.vehicle().systemId()
                + (message.isEmpty()
                        ? " sent no RAW_IMU, HIGHRES_IMU or SCALED_IMU"
                        : " sent " + message + ", but none with a possible time and finite values")
                + (others.isEmpty() ? "" : "; --system chooses another vehicle (" + others + ")");
    }

    @Override
    public void close() {
        tables.forEach(EstimateCsv::close);
        for (RinexFeed feed : feeds) {
            feed.close();
        }
        if (trajectories != null) {
            trajectories.close();
        }
    }
}
