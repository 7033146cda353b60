package dev.hilrig.cli;

import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.log.Log;
import dev.hilrig.noise.NoiseFiles;
import dev.hilrig.noise.NoiseResult;
import dev.hilrig.noise.NoiseSurvey;
import dev.hilrig.report.html.NoiseReport;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "noise",
        description = "Measures the sensors of a vehicle at rest, and writes a sensor profile, a tuning and imu.yaml.")
final class NoiseCommand implements Callable<Integer> {
    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "LOG", description = "A telemetry log, PX4 ULog or DataFlash log.")
    private @Nullable Path logFile;

    @Option(names = "--link", paramLabel = "LINK", description = "The vehicle: " + LinkOptions.SPELLINGS)
    private @Nullable String link;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to measure on a link (default: ${DEFAULT-VALUE}). Ctrl-C ends it early.")
    private String duration = "30min";

    @Option(names = "--skip", paramLabel = "TIME", description = "Leave out this much of the start, as for a warm-up.")
    private String skip = "0s";

    @Option(
            names = "--imu-rate",
            paramLabel = "RATE",
            description = "How often the IMU itself is sampled, which tells whether the stream is thinned.")
    private @Nullable String imuRate;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the files go (default: ${DEFAULT-VALUE}).")
    private Path out = Path.of("hilrig-out", "noise");

    @Mixin
    private VehicleOptions vehicleOptions;

    @Mixin
    private LinkOptions linkOptions;

    @Override
    public Integer call() throws Exception {
        for (String flag : List.of("--duration", "--signing-key")) {
            if (link == null && spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InputException(flag + " means nothing without --link");
            }
        }
        double skipS = Flags.quantity("--skip", skip, Dimension.TIME);
        if (skipS < 0) {
            throw new InputException("--skip must be 0 s or more, not " + skip);
        }
        double imuRateHz = imuRate == null ? Double.NaN : positive("--imu-rate", imuRate, Dimension.FREQUENCY);
        NoiseSurvey survey = new NoiseSurvey(vehicleOptions.settings(), skipS, imuRateHz);
        if (logFile != null && link == null) {
            return measureLog(survey, logFile);
        } else if (link != null && logFile == null) {
            return measureLink(survey, LinkAddress.parse(link));
        }
        throw new InputException("give noise either a log or --link");
    }

    private static double positive(String flag, String text, Dimension dimension) {
        double value = Flags.quantity(flag, text, dimension);
        if (!(value > 0)) {
            throw new InputException(flag + " must be more than 0, not " + text);
        }
        return value;
    }

    private int measureLog(NoiseSurvey survey, Path file) throws Exception {
        NoiseResult result;
        try (Log log = Log.open(file);
                ProgressBar bar = new ProgressBar(spec.commandLine().getErr(), "reading")) {
            NoiseFiles.checkFolder(out);
            result = survey.ofLog(file.toString(), log, share -> bar.update(Math.round(share * 1000), 1000));
        }
        return show(result);
    }

    private int measureLink(NoiseSurvey survey, LinkAddress address) throws Exception {
        double durationS = positive("--duration", duration, Dimension.TIME);
        LiveSettings live = LiveSettings.on(address).withKey(linkOptions.key());
        NoiseFiles.checkFolder(out);
        PrintWriter err = spec.commandLine().getErr();
        err.println(SafeText.forTerminal("Listening on " + address + " for " + duration + "; keep the vehicle still."));
        return StopSignal.run(spec.commandLine(), stop -> {
            NoiseResult result;
            try (ProgressBar bar = new ProgressBar(err, "measuring")) {
                result = survey.ofLink(live, durationS, stop, share -> bar.update(Math.round(share * 1000), 1000));
            }
            return show(result);
        });
    }

    private int show(NoiseResult result) {
        PrintWriter text = spec.commandLine().getOut();
        text.println(result.recording());
        result.figures()
                .forEach((term, figure) ->
                        text.println(String.format(Locale.ROOT, "  %-31s %s", term.label, figure.text(term.unit))));
        result.warnings().forEach(warning -> text.println("WARN  " + warning));
        NoiseFiles.write(out, result);
        NoiseReport.write(out, result);
        text.println(
                SafeText.forTerminal("Wrote report.html, sensors.yaml, tuning.yaml, imu.yaml and allan.csv to " + out));
        return result.measuredImu() ? ExitCode.PASSED : ExitCode.NO_VERDICT;
    }
}
