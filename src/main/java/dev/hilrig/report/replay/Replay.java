package dev.hilrig.report.replay;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.InputException;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogSinks;
import dev.hilrig.nav.Navigator;
import dev.hilrig.sensor.Sensor;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Plays a log, in one pass, through a core for each navigator, and writes the results. */
public final class Replay implements AutoCloseable {

    private final Path folder;
    private final List<FlightSummary> flights = new ArrayList<>();
    private final List<EstimateCsv> tables = new ArrayList<>();

    public Replay(Path folder) {
        Results.checkFolder(folder);
        this.folder = folder;
    }

    /** Adds a filter. The first one's estimates go to estimate.csv, the others' to estimate-NAME.csv. */
    public void add(BridgeSettings settings, Navigator navigator) {
        String name = navigator.filterName().replaceAll("[^A-Za-z0-9_.-]", "_");
        EstimateCsv table =
                new EstimateCsv(folder.resolve(tables.isEmpty() ? "estimate.csv" : "estimate-" + name + ".csv"));
        tables.add(table);
        Bridge bridge = Bridge.listening(settings, navigator);
        bridge.addObserver(table);
        flights.add(new FlightSummary(bridge));
    }

    /** Runs to the log's end, and returns the summary as lines that may hold a vehicle's own text. */
    public List<String> run(String source, Log log, DoubleConsumer progress) {
        LogSinks all = new LogSinks(flights.stream().map(FlightSummary::bridge).toList());
        log.play(all, progress);
        FlightSummary first = flights.get(0);
        if (first.count(Sensor.IMU) == 0) {
            throw new InputException(source + ": nothing to replay: " + whyEmpty(log, first.bridge()));
        }
        Summary summary = first.summary(
                Results.REPLAY,
                source,
                new Summary.LogFile(FlightSummary.key(log.format()), log.skippedBytes()),
                all.firmware().isEmpty() ? log.format().label() : all.firmware(),
                flights.subList(1, flights.size()));
        tables.forEach(EstimateCsv::publish);
        Results.write(folder, summary, flights);
        return SummaryText.lines(summary);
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
    }
}
