package dev.hilrig.testing;

import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** A real pseudo-terminal that stands for a plugged-in board. Java cannot open one, so util-linux's {@code script} does. */
public final class PseudoTerminal implements AutoCloseable {
    private final Path device;
    private final Process script;

    /** Plugs it in as {@code device}, a symbolic link. The calling test is skipped where that cannot be done. */
    public PseudoTerminal(Path device) throws IOException {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        this.device = device;
        String hold = "stty raw -echo && ln -s \"$(tty)\" \"$DEVICE\" && exec sleep 86400 <&- >&- 2>&-";
        ProcessBuilder builder = new ProcessBuilder(Tools.require("script").toString(), "-qfc", hold, "/dev/null");
        builder.environment().put("DEVICE", device.toString());
        builder.environment().put("SHELL", "/bin/sh");
        script = builder.start();
        await().pollInSameThread().until(() -> Files.exists(device));
    }

    /** What the program on the device wrote. */
    public InputStream in() {
        return script.getInputStream();
    }

    public OutputStream out() {
        return script.getOutputStream();
    }

    /** Unplugs it. */
    @Override
    public void close() throws IOException {
        Files.deleteIfExists(device);
        script.descendants().forEach(ProcessHandle::destroyForcibly);
        script.destroyForcibly().onExit().join();
    }
}
