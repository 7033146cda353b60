package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import dev.hilrig.config.TextFiles;
import dev.hilrig.mavlink.SigningKey;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that opens a link. */
final class LinkOptions {
    static final String SPELLINGS = "udpin:HOST:PORT, udpout:HOST:PORT, tcp:HOST:PORT, tcpin:HOST:PORT, "
            + "serial:DEVICE:BAUD, or a device such as /dev/ttyACM0 or COM3.";

    @Option(
            names = "--signing-key",
            paramLabel = "FILE",
            description = "Sign every frame, and drop those that are not signed. The file holds 64 hexadecimal digits "
                    + "or a passphrase, as may the variable " + SigningKey.VARIABLE + ".")
    private @Nullable Path keyFile;

    /** The signing key from the flag, else from the environment; null for none. */
    @Nullable
    SigningKey key() {
        if (keyFile == null) {
            return SigningKey.fromEnvironment();
        }
        if (!Files.exists(keyFile)) {
            // The name is not repeated: it may be the secret itself, typed here by mistake.
            throw new InputException("--signing-key names no file; give it the file that holds the key, not the key");
        }
        return SigningKey.ofText(keyFile.toString(), TextFiles.read(keyFile));
    }
}
