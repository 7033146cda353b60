package dev.hilrig.scenario.process;

import dev.hilrig.config.ShutdownHooks;
import dev.hilrig.mavlink.SigningKey;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The user's program and all that it starts. They end when this is closed or when the JVM does, however that happens. */
public final class ProgramProcess implements AutoCloseable {
    private static final long GRACE_MS = 1000;
    private static final Path SHELL = Path.of("/bin/sh");
    private static final List<Path> SETSID = List.of(Path.of("/usr/bin/setsid"), Path.of("/bin/setsid"));

    /**
     * Sends SIGTERM to a process group at the first line of its input, and SIGKILL when that input closes, as it also does
     * after kill -9 of the JVM. It is given nothing but the number.
     */
    private static final String WATCHDOG =
            "trap '' INT HUP TERM; read -r line && { kill -s TERM -- \"$1\"; read -r line; }; kill -s KILL -- \"$1\"";

    private final Process process;
    private final @Nullable Process watchdog;
    private final OutputTail output;
    private final Set<ProcessHandle> descendants = new HashSet<>();
    private final Thread onShutdown = new Thread(this::close, "hilrig-program-stop");
    private boolean closed;

    public ProgramProcess(List<String> words, Path folder, Map<String, String> variables) throws IOException {
        // In a group of its own, children are found even after their parent has gone.
        Optional<String> setsid =
                SETSID.stream().filter(Files::isExecutable).map(Path::toString).findFirst();
        List<String> command = new ArrayList<>(words);
        setsid.ifPresent(path -> command.addAll(0, List.of(path, "--")));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toAbsolutePath().toFile())
                .redirectErrorStream(true);
        // The key is for the vehicle's link, and this one is not signed.
        builder.environment().remove(SigningKey.VARIABLE);
        builder.environment().putAll(variables);
        process = builder.start();
        output = new OutputTail(process.getInputStream());
        try {
            process.getOutputStream().close();
            watchdog = startWatchdog((setsid.isPresent() ? "-" : "") + process.pid(), setsid);
            Runtime.getRuntime().addShutdownHook(onShutdown);
        } catch (IOException | IllegalStateException e) {
            process.destroyForcibly();
            throw e;
        }
    }

    /** It too gets a group of its own, so that it outlives a kill of the JVM's. */
    private static @Nullable Process startWatchdog(String target, Optional<String> setsid) throws IOException {
        if (!Files.isExecutable(SHELL)) {
            return null;
        }
        List<String> command = new ArrayList<>(List.of(SHELL.toString(), "-c", WATCHDOG, "sh", target));
        setsid.ifPresent(path -> command.add(0, path));
        return new ProcessBuilder(command)
                .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
    }

    public boolean isAlive() {
        return process.isAlive();
    }

    /** Its exit code; empty if it is still running after this long. */
    OptionalInt awaitExitCode(long timeoutMs) throws InterruptedException {
        return process.waitFor(timeoutMs, TimeUnit.MILLISECONDS)
                ? OptionalInt.of(process.exitValue())
                : OptionalInt.empty();
    }

    /** The processes that still run in the session that it led. Only Linux tells them. */
    List<ProcessHandle> sessionMembers() {
        return ProcessHandle.allProcesses().filter(this::runsInSession).toList();
    }

    private boolean runsInSession(ProcessHandle other) {
        try {
            String stat =
                    Files.readString(Path.of("/proc", Long.toString(other.pid()), "stat"), StandardCharsets.ISO_8859_1);
            // After the name come the state, the parent, the group and the session.
            String[] fields = stat.substring(stat.lastIndexOf(')') + 1).strip().split(" ", 5);
            return fields.length == 5 && !fields[0].equals("Z") && fields[3].equals(Long.toString(process.pid()));
        } catch (IOException ended) {
            return false;
        }
    }

    /** How it ended, if it does so within a moment. */
    public Optional<String> ending() {
        awaitExit(process);
        return isAlive() ? Optional.empty() : Optional.of("ended with exit code " + process.exitValue());
    }

    /** The end of its output, as a clause to append. */
    public String lastWords() {
        if (!isAlive()) {
            output.drain();
        }
        return output.inWords();
    }

    /** Remembers its present descendants, in case one of them has left the group and then loses its parent. */
    public synchronized void noteDescendants() {
        if (isAlive()) {
            process.descendants().forEach(descendants::add);
        }
    }

    @Override
    public synchronized void close() {
        if (closed) {
            return;
        }
        closed = true;
        noteDescendants();
        if (watchdog == null) {
            descendants.forEach(ProcessHandle::destroy);
            process.toHandle().destroy();
            awaitExit(process);
        } else {
            stopGroup(watchdog);
        }
        descendants.forEach(ProcessHandle::destroyForcibly);
        process.toHandle().destroyForcibly();
        awaitExit(process);
        ShutdownHooks.remove(onShutdown);
    }

    private void stopGroup(Process dog) {
        try (OutputStream orders = dog.getOutputStream()) {
            orders.write('\n');
            orders.flush();
            awaitExit(process);
        } catch (IOException watchdogGone) {
            return;
        }
        awaitExit(dog);
    }

    private static void awaitExit(Process ending) {
        ending.onExit()
                .completeOnTimeout(ending, GRACE_MS, TimeUnit.MILLISECONDS)
                .join();
    }
}
