package dev.hilrig.cli;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.doctor.Diagnosis;
import dev.hilrig.doctor.LinkDoctor;
import dev.hilrig.doctor.LogDoctor;
import dev.hilrig.doctor.SerialSurvey;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.log.Log;
import dev.hilrig.nav.Navigator;
import java.io.IOException;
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
        name = "doctor",
        description = {
            "Says what a link or a log holds, and what to do about it.",
            "Given neither, it lists the serial ports."
        })
final class DoctorCommand implements Callable<Integer> {
    private static final double LONGEST_S = 3600;
    private static final int TOPIC_WIDTH = 12;

    @Spec
    private CommandSpec spec;

    @Parameters(arity = "0..1", paramLabel = "LOG", description = "A telemetry log, PX4 ULog or DataFlash log.")
    private @Nullable Path logFile;

    @Option(names = "--link", paramLabel = "LINK", description = "The vehicle: " + LinkOptions.SPELLINGS)
    private @Nullable String link;

    @Option(
            names = "--duration",
            paramLabel = "TIME",
            description = "How long to measure, and the longest wait for a vehicle (default: ${DEFAULT-VALUE}).")
    private String duration = "4s";

    @Option(
            names = "--listen-only",
            description = "Send nothing at all, and so see only what the vehicle sends unasked.")
    private boolean listenOnly;

    @Mixin
    private VehicleOptions vehicleOptions;

    @Mixin
    private FilterOptions filterOptions;

    @Mixin
    private LinkOptions linkOptions;

    @Override
    public Integer call() throws Exception {
        if (logFile != null && link != null) {
            throw new InputException("give doctor a log or --link, not both");
        }
        for (String flag : List.of("--duration", "--listen-only", "--signing-key")) {
            if (link == null && spec.commandLine().getParseResult().hasMatchedOption(flag)) {
                throw new InputException(flag + " means nothing without --link");
            }
        }
        if (logFile != null) {
            return examineLog(logFile);
        }
        if (link != null) {
            return examineLink(LinkAddress.parse(link));
        }
        int exitCode = show(SerialSurvey.ofThisMachine());
        spec.commandLine().getOut().println("To examine a vehicle, give --link LINK or a log.");
        return exitCode;
    }

    private int examineLog(Path file) throws IOException {
        Diagnosis diagnosis;
        try (Log log = Log.open(file);
                ProgressBar bar = new ProgressBar(spec.commandLine().getErr(), "reading")) {
            diagnosis = LogDoctor.examine(
                    log,
                    vehicleOptions.settings(),
                    filterOptions.navigator(),
                    share -> bar.update(Math.round(share * 1000), 1000));
        }
        return show(diagnosis);
    }

    private int examineLink(LinkAddress address) throws Exception {
        double durationS = Flags.quantity("--duration", duration, Dimension.TIME);
        if (!(durationS > 0 && durationS <= LONGEST_S)) {
            throw new InputException("--duration must be more than 0 s and at most 1 h, not " + duration);
        }
        LiveSettings live = LiveSettings.on(address).withKey(linkOptions.key());
        BridgeSettings settings = vehicleOptions.settings().withListenOnly(listenOnly);
        Navigator navigator = filterOptions.navigator();
        spec.commandLine()
                .getErr()
                .println(SafeText.forTerminal("Listening on " + address + "; keep the vehicle still."));
        return StopSignal.run(
                spec.commandLine(), stop -> show(LinkDoctor.examine(live, settings, navigator, durationS, stop)));
    }

    private int show(Diagnosis diagnosis) {
        PrintWriter out = spec.commandLine().getOut();
        int width = diagnosis.findings().stream()
                .mapToInt(finding -> finding.topic().length())
                .reduce(TOPIC_WIDTH, Math::max);
        for (Diagnosis.Finding finding : diagnosis.findings()) {
            out.println(row(width, finding.level().name(), finding.topic(), finding.text()));
            if (!finding.advice().isEmpty()) {
                out.println(row(width, "", "", "-> " + finding.advice()));
            }
        }
        return diagnosis.failed() ? ExitCode.NO_VERDICT : ExitCode.PASSED;
    }

    private static String row(int width, String level, String topic, String text) {
        return SafeText.forTerminal(String.format(Locale.ROOT, "%-4s  %-" + width + "s  %s", level, topic, text));
    }
}
