package dev.hilrig.autopilot.drive;

/** Ends a manoeuvre. The message is for the user. */
class ManoeuvreFailure extends RuntimeException {
    private static final long serialVersionUID = 1L;

    ManoeuvreFailure(String reason) {
        super(reason, null, false, false);
    }

    String reason() {
        return String.valueOf(getMessage());
    }

    /** The autopilot has taken the vehicle out of the rig's hands. */
    static final class TakenOver extends ManoeuvreFailure {
        private static final long serialVersionUID = 1L;

        TakenOver(String reason) {
            super(reason);
        }
    }
}
