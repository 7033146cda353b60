package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import dev.hilrig.config.SafeText;
import dev.hilrig.config.UserPaths;
import dev.hilrig.config.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The command's entry point. Whatever goes wrong becomes one sentence and exit code 2. */
@Command(
        subcommands = {
            RunCommand.class,
            BridgeCommand.class,
            ReplayCommand.class,
            DoctorCommand.class,
            NoiseCommand.class,
            SimCommand.class,
            LimitCommand.class,
            MergeCommand.class
        })
public final class Hilrig extends RootCommand {
    private Hilrig() {}

    public static void main(String[] args) {
        LauncherWatch.start();
        System.exit(executeOnStandardStreams(args));
    }

    static int executeOnStandardStreams(String... args) {
        ReportPreloader.startFor(args);
        // Otherwise picocli looks for Groovy, and loads converters for types that no flag has.
        System.setProperty("picocli.disable.closures", "true");
        System.setProperty("picocli.converters.excludes", "java.(sql|time).*");
        return execute(TerminalWriter.standardOutput(args), TerminalWriter.standardError(args), args);
    }

    /** Runs one command line and returns its exit code. Commands print through their spec's writers. */
    public static int execute(PrintWriter out, PrintWriter err, String... args) {
        try {
            return commandLine(args).setOut(out).setErr(err).execute(args);
        } catch (VirtualMachineError | LinkageError | AssertionError e) {
            // Left alone, the JVM would exit with 1, which reads as a failed expectation.
            return refuse(err, e);
        } finally {
            out.flush();
            err.flush();
        }
    }

    static CommandLine commandLine(String... args) {
        return commandsFor(args)
                .registerConverter(Path.class, UserPaths::parse)
                .setColorScheme(CommandLine.Help.defaultColorScheme(CommandLine.Help.Ansi.OFF))
                .setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setParameterExceptionHandler(
                        (e, words) -> refuse(e.getCommandLine().getErr(), e))
                .setExecutionExceptionHandler((e, line, parsed) -> refuse(line.getErr(), e));
    }

    /** Reading the flags of every command would take a twentieth of a short run. */
    private static CommandLine commandsFor(String... args) {
        for (Class<?> command : Hilrig.class.getAnnotation(Command.class).subcommands()) {
            if (args.length > 0 && command.getAnnotation(Command.class).name().equals(args[0])) {
                return new CommandLine(new RootCommand()).addSubcommand(command);
            }
        }
        return new CommandLine(new Hilrig());
    }

    /** Prints the cause in one line, and returns the exit code. */
    static int refuse(PrintWriter err, Throwable cause) {
        err.println("hilrig: " + SafeText.forTerminal(describe(cause)));
        if (System.getenv("HILRIG_DEBUG") != null) {
            cause.printStackTrace(err);
        }
        return ExitCode.NO_VERDICT;
    }

    private static String describe(Throwable cause) {
        if (cause instanceof ParameterException e) {
            return describeUsage(e);
        } else if (cause instanceof UncheckedIOException e && e.getCause() != null) {
            return describe(e.getCause());
        } else if (cause instanceof FileSystemException e) {
            return e.getFile() + ": " + InputException.reason(e);
        } else if (cause instanceof InputException || cause instanceof IOException) {
            return String.valueOf(cause.getMessage());
        }
        return "internal error: " + cause + " (set HILRIG_DEBUG=1 to see where)";
    }

    private static String describeUsage(ParameterException e) {
        String message = e.getCause() instanceof InputException bad ? bad.getMessage() : e.getMessage();
        CommandSpec command = e.getCommandLine().getCommandSpec();
        String hint = e instanceof UnmatchedArgumentException unknown
                        && !unknown.getUnmatched().isEmpty()
                ? suggest(unknown.getUnmatched().get(0), command)
                : null;
        return message
                + (hint == null ? " (see " + command.qualifiedName() + " --help)" : "; did you mean " + hint + "?");
    }

    /** Picocli's own suggestions include any flag that starts with the same two letters. */
    private static @Nullable String suggest(String word, CommandSpec command) {
        if (!word.startsWith("-")) {
            return Words.suggest(word, command.subcommands().keySet());
        }
        List<String> flags = command.optionsMap().keySet().stream()
                .filter(name -> name.startsWith("--"))
                .map(name -> name.substring(2))
                .toList();
        String flag = Words.suggest(word.replaceAll("^-+|=.*", ""), flags);
        return flag == null ? null : "--" + flag;
    }

    static final class Version implements CommandLine.IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Hilrig.class.getPackage().getImplementationVersion();
            return new String[] {"hilrig " + (version == null ? "(not packaged)" : version)};
        }
    }
}
