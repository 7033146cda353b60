package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.message.CommandAck;

/** One part of a manoeuvre. */
@FunctionalInterface
interface ManoeuvreStage {
    /**
     * Does what is due, and tells whether the stage is over.
     *
     * @param elapsedS the vehicle's time since the first call
     * @throws ManoeuvreFailure when it cannot succeed
     */
    boolean poll(double elapsedS);

    default void acknowledged(CommandAck ack) {}

    /** A stage that is over as soon as it has run. */
    static ManoeuvreStage once(Runnable action) {
        return elapsedS -> {
            action.run();
            return true;
        };
    }
}
