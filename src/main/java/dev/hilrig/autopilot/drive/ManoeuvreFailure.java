package dev.hilrig.autopilot.drive;

/** Ends a manoeuvre. The message is for the user. */
final class ManoeuvreFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ManoeuvreFailure(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }
}
