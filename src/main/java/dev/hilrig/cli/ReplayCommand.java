package dev.hilrig.cli;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.SafeText;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.replay.FlightResult;
import dev.hilrig.replay.Replay;
import dev.hilrig.report.flight.FlightFiles;
import dev.hilrig.report.flight.FlightText;
import dev.hilrig.rinex.RinexFiles;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "replay",
        description = {
            "Runs a flight log through the filter.",
            "With --filter all, it compares every filter in one table."
        })
final class ReplayCommand implements Callable<Integer> {
    private static final long PROGRESS_STEPS = 10_000;

    @Spec
    private CommandSpec spec;

    @Parameters(
            paramLabel = "LOG",
            description = "A telemetry log (.tlog), ULog (.ulg) or DataFlash log (.BIN, .log), gzipped or not.")
    private Path logFile;

    @Option(
            names = "--out",
            required = true,
            paramLabel = "DIR",
            description = "The folder for estimate.csv, summary.json and report.html.")
    private Path folder;

    @Option(names = "--tum", description = "Also write estimate.tum and truth.tum, for evo.")
    private boolean tum;

    @Option(
            names = "--rinex",
            paramLabel = "FILE",
            description =
                    "The receiver's observations or orbits in RINEX 3 or 4, for --filter dualquat. Give it for each file.")
    private List<Path> rinex = new ArrayList<>();

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private VehicleOptions vehicleOptions;

    @Override
    public Integer call() throws IOException {
        BridgeSettings settings = vehicleOptions.settings();
        List<Navigator> navigators = navigators();
        FlightResult flight;
        try (Log log = Log.open(logFile);
                Replay replay = replayInto(folder);
                ProgressBar bar = new ProgressBar(spec.commandLine().getErr(), "replaying")) {
            if (tum) {
                replay.writeTum();
            }
            navigators.forEach(navigator -> replay.add(settings, navigator));
            if (!rinex.isEmpty()) {
                replay.addRanges(RinexFiles.read(rinex));
            }
            flight = replay.run(
                    logFile.toString(), log, share -> bar.update(Math.round(share * PROGRESS_STEPS), PROGRESS_STEPS));
        }
        FlightFiles.write(folder, flight);
        PrintWriter out = spec.commandLine().getOut();
        FlightText.lines(flight.summary()).forEach(line -> out.println(SafeText.forTerminal(line)));
        out.println(SafeText.forTerminal("Wrote estimate.csv, summary.json and report.html in " + folder));
        return ExitCode.PASSED;
    }

    private static Replay replayInto(Path folder) {
        FlightFiles.checkFolder(folder);
        return new Replay(folder);
    }

    private List<Navigator> navigators() {
        if (!filterOptions.filterName().equalsIgnoreCase("all")) {
            return List.of(filterOptions.navigator());
        }
        Tuning tuning = filterOptions.tuning();
        return Stream.concat(Stream.of(Filters.DEFAULT), Filters.names().stream())
                .distinct()
                .map(name -> new Navigator(Filters.create(name), tuning))
                .toList();
    }
}
