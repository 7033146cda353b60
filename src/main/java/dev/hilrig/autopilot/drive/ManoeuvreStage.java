package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.CommandAck;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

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

    /** Any frame from the vehicle, while this stage is the current one. */
    default void received(Frame frame) {}

    /** A stage that is over as soon as it has run. */
    static ManoeuvreStage once(Runnable action) {
        return elapsedS -> {
            action.run();
            return true;
        };
    }

    /** A stage that is made when its turn comes, from what is known by then. */
    static ManoeuvreStage deferred(Supplier<ManoeuvreStage> maker) {
        return new ManoeuvreStage() {
            private @Nullable ManoeuvreStage made;

            @Override
            public boolean poll(double elapsedS) {
                if (made == null) {
                    made = maker.get();
                }
                return made.poll(elapsedS);
            }

            @Override
            public void acknowledged(CommandAck ack) {
                if (made != null) {
                    made.acknowledged(ack);
                }
            }

            @Override
            public void received(Frame frame) {
                if (made != null) {
                    made.received(frame);
                }
            }
        };
    }
}
