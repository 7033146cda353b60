package dev.hilrig.scenario.process;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Units;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;

/** Runs a command of the user's that must do its work and end. */
public final class OneShotCommand {
    /** Time for a child to end with its parent, or to detach itself. */
    private static final long LINGER_MS = 2000;

    private static final long POLL_MS = 50;

    private OneShotCommand() {}

    /**
     * Blocks until the command and its children have ended or been killed.
     *
     * @return what went wrong, in words that follow the command's name; empty if nothing did
     */
    public static Optional<String> run(List<String> words, Path folder, double timeoutS) throws InterruptedException {
        try (ProgramProcess process = new ProgramProcess(words, folder, Map.of())) {
            OptionalInt exitCode = process.awaitExitCode(Math.round(1000 * timeoutS));
            if (exitCode.isEmpty()) {
                return Optional.of("had not ended after " + Units.format(timeoutS, "s") + ", and was killed"
                        + process.lastWords());
            }
            boolean failed = exitCode.getAsInt() != 0;
            List<ProcessHandle> left = process.sessionMembers();
            for (long waitedMs = 0; !left.isEmpty() && waitedMs < LINGER_MS; waitedMs += POLL_MS) {
                ProcessHandle awaited = left.get(0);
                awaited.onExit()
                        .completeOnTimeout(awaited, POLL_MS, TimeUnit.MILLISECONDS)
                        .join();
                left = process.sessionMembers();
            }
            Optional<String> child =
                    left.stream().findFirst().map(each -> each.info().command().orElse("a process"));
            // A shell's jobs have groups of their own, which closing does not reach.
            left.forEach(ProcessHandle::destroyForcibly);
            if (failed) {
                return Optional.of("ended with exit code " + exitCode.getAsInt() + process.lastWords());
            }
            // Its exit code says nothing of work that goes on in the background.
            return child.map(
                    name -> "left " + name
                            + " running, which was killed; make the command wait for it, or start it with setsid if it must stay");
        } catch (IOException e) {
            return Optional.of("could not be started: " + InputException.reason(e));
        }
    }
}
