package dev.hilrig.link;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.stream.Stream;

/** Finds the other programs that read a serial device, and so take some of its bytes. It needs Linux, and sees only what the user may. */
final class PortReaders {
    private static final Path PROCESSES = Path.of("/proc");

    private PortReaders() {}

    /** Each as its name and process id. */
    static List<String> of(Path device) {
        long own = ProcessHandle.current().pid();
        try (Stream<ProcessHandle> all = ProcessHandle.allProcesses()) {
            return all.filter(process -> process.pid() != own && reads(process.pid(), device))
                    .map(process ->
                            process.info()
                                            .command()
                                            .map(path -> path.replaceFirst(".*/", ""))
                                            .orElse("a program") + " (process " + process.pid() + ")")
                    .toList();
        }
    }

    private static boolean reads(long pid, Path device) {
        try (Stream<Path> descriptors = Files.list(PROCESSES.resolve(pid + "/fd"))) {
            boolean reads = false;
            for (Path descriptor : descriptors.toList()) {
                Path file = Files.readSymbolicLink(descriptor);
                if (file.endsWith("ptmx") && device.startsWith("/dev/pts")) {
                    // The far end of a pseudo-terminal holds ours only to keep it alive.
                    return false;
                }
                reads |= file.equals(device)
                        && Files.getPosixFilePermissions(descriptor, LinkOption.NOFOLLOW_LINKS)
                                .contains(PosixFilePermission.OWNER_READ);
            }
            return reads;
        } catch (IOException | UncheckedIOException goneOrNotOurs) {
            return false;
        }
    }
}
