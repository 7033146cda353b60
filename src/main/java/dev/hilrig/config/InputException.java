package dev.hilrig.config;

import org.jspecify.annotations.Nullable;

/** Something that the user gave cannot be used. The message is one sentence for that user, and names the cause. */
public final class InputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
