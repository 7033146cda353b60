package dev.hilrig.mavlink;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Sha256;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.HexFormat;
import org.jspecify.annotations.Nullable;

/** The secret of MAVLink 2 signing. Nothing prints it. */
public final class SigningKey {
    public static final String VARIABLE = "HILRIG_SIGNING_KEY";

    private static final int LENGTH = 32;

    private final byte[] secret;

    private SigningKey(byte[] secret) {
        this.secret = secret;
    }

    /** Null if the variable is not set. Set but empty, it is refused: a secret that failed to arrive must not turn signing off. */
    public static @Nullable SigningKey fromEnvironment() {
        String text = System.getenv(VARIABLE);
        return text == null ? null : ofText(VARIABLE, text);
    }

    /**
     * Reads 64 hexadecimal digits as the key itself, and any other line as a passphrase whose SHA-256 is the key.
     *
     * @param source where the text came from, for messages
     */
    public static SigningKey ofText(String source, String text) {
        String line = text.strip();
        if (line.isEmpty() || line.lines().count() > 1) {
            throw new InputException(
                    source + ": a signing key is one line, of 64 hexadecimal digits or a passphrase, but this "
                            + (line.isEmpty() ? "is empty" : "has several"));
        }
        if (line.length() == 2 * LENGTH && line.chars().allMatch(HexFormat::isHexDigit)) {
            return new SigningKey(HexFormat.of().parseHex(line));
        }
        return new SigningKey(Sha256.digest().digest(line.getBytes(StandardCharsets.UTF_8)));
    }

    void feed(MessageDigest digest) {
        digest.update(secret);
    }

    @Override
    public String toString() {
        return "a signing key";
    }
}
