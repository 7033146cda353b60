package dev.hilrig.autopilot.drive;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/** A running SITL program, which ends when this is closed or when the JVM does, however that happens. */
public final class SitlProcess implements AutoCloseable {
    private static final int GRACE_S = 2;
    private static final int TAIL_BYTES = 2048;
    private static final int TAIL_LINES = 3;
    private static final Path SHELL = Path.of("/bin/sh");

    private final ProcessBuilder command;
    private Process process;
    private final Path output;

    /** Starts it, with all that it prints going to {@code output}. */
    public SitlProcess(ProcessBuilder command, Path output) throws IOException {
        this.output = output;
        this.command = command.redirectErrorStream(true).redirectOutput(output.toFile());
        process = start(command);
    }

    /** Ends it, and starts it again in the same folder without the variables that {@code dropped} picks. */
    public void restart(Predicate<String> dropped) {
        close();
        command.environment().keySet().removeIf(dropped);
        try {
            process = start(command.redirectOutput(ProcessBuilder.Redirect.appendTo(output.toFile())));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Process start(ProcessBuilder command) throws IOException {
        Process started = command.start();
        try {
            startWatchdog(started);
        } catch (IOException e) {
            started.destroyForcibly();
            throw e;
        }
        return started;
    }

    /**
     * Starts a shell that kills the process when its pipe from the JVM closes. Unlike a shutdown hook, this also works
     * after kill -9.
     */
    @SuppressWarnings("FutureReturnValueIgnored")
    private static void startWatchdog(Process process) throws IOException {
        if (!Files.isExecutable(SHELL)) {
            Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
            return;
        }
        String script = "trap '' INT HUP; read -r line || kill -9 \"$1\"";
        Process watchdog = new ProcessBuilder(SHELL.toString(), "-c", script, "sh", Long.toString(process.pid()))
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        process.onExit().thenRun(watchdog::destroyForcibly);
    }

    /** If it has ended: its exit code, and the last that it printed. */
    public Optional<String> ending() {
        return process.isAlive()
                ? Optional.empty()
                : Optional.of("ended with exit code " + process.exitValue() + lastWords());
    }

    /** The end of its output as a clause to append, or nothing. */
    public String lastWords() {
        try (RandomAccessFile file = new RandomAccessFile(output.toFile(), "r")) {
            byte[] tail = new byte[(int) Math.min(TAIL_BYTES, file.length())];
            file.seek(file.length() - tail.length);
            file.readFully(tail);
            List<String> lines = new String(tail, StandardCharsets.UTF_8)
                    .lines()
                    .map(String::strip)
                    .filter(line -> !line.isEmpty())
                    .toList();
            List<String> last = lines.subList(Math.max(0, lines.size() - TAIL_LINES), lines.size());
            return last.isEmpty() ? "" : "; it last printed \"" + String.join(" | ", last) + '"';
        } catch (IOException e) {
            return "";
        }
    }

    /** Terminates the process and its children, then kills them, since PX4 hangs once its physics has stopped. */
    @Override
    public void close() {
        List<ProcessHandle> processTree = new ArrayList<>(process.descendants().toList());
        processTree.add(process.toHandle());
        processTree.forEach(ProcessHandle::destroy);
        awaitExit();
        processTree.forEach(ProcessHandle::destroyForcibly);
        awaitExit();
    }

    private void awaitExit() {
        CompletableFuture<Process> exit = process.onExit();
        exit.completeOnTimeout(process, GRACE_S, TimeUnit.SECONDS).join();
    }
}
