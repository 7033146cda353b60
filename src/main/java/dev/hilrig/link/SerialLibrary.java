package dev.hilrig.link;

import com.fazecast.jSerialComm.SerialPort;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Loads jSerialComm, and undoes what it does to the rest of the process. Nothing else may touch its classes first. */
public final class SerialLibrary {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    /** Longer than a command takes to land a vehicle and put it back after a signal. */
    private static final long LONGEST_GOODBYE_S = 10;

    private static volatile CompletableFuture<?> allClosed = CompletableFuture.completedFuture(true);
    private static boolean loaded;

    private SerialLibrary() {}

    public static List<SerialPort> ports() {
        load();
        return List.of(SerialPort.getCommPorts());
    }

    static SerialPort port(String name) {
        load();
        return SerialPort.getCommPort(name);
    }

    /** The library's own shutdown hook closes every port, but waits for this first. */
    static synchronized void keepOpenUntil(CompletableFuture<?> closed) {
        allClosed = CompletableFuture.allOf(allClosed, closed);
    }

    /** Left alone, it unpacks native code where anybody may write, and loads whatever it finds there. */
    private static synchronized void load() {
        if (loaded) {
            return;
        }
        String shared = System.getProperty(TEMPORARY_FOLDER);
        try {
            Path folder = Files.createTempDirectory("hilrig-serial");
            try {
                Runnable restoreHangUp = HangUpSignal.save();
                System.setProperty(TEMPORARY_FOLDER, folder.toString());
                SerialPort.addShutdownHook(new Thread(SerialLibrary::awaitClosing, "hilrig-serial-goodbye"));
                restoreHangUp.run();
                loaded = true;
            } finally {
                System.setProperty(TEMPORARY_FOLDER, shared);
                remove(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot unpack the serial library in " + shared, e);
        }
    }

    private static void awaitClosing() {
        allClosed.completeOnTimeout(null, LONGEST_GOODBYE_S, TimeUnit.SECONDS).join();
    }

    /** Windows keeps a library that is loaded, which is harmless. */
    private static void remove(Path folder) throws IOException {
        try (Stream<Path> walk = Files.walk(folder)) {
            walk.sorted(Comparator.reverseOrder()).forEach(path -> path.toFile().delete());
        }
    }
}
