package dev.hilrig.nav.fusion;

import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import java.util.Arrays;
import java.util.function.Consumer;

/** Keeps the status of each aid, and tells listeners what the fusion does. It outlasts a restart, so counts go on. */
public final class FusionEvents {
    private final AidStatus[] statuses =
            Arrays.stream(Aid.values()).map(AidStatus::new).toArray(AidStatus[]::new);
    private final Runnable jumpListener;
    private Consumer<AidStatus> statusListener = status -> {};

    /** {@code jumpListener} is run whenever the state changes by a reset that users of the estimate should know of. */
    public FusionEvents(Runnable jumpListener) {
        this.jumpListener = jumpListener;
    }

    public AidStatus status(Aid aid) {
        return statuses[aid.ordinal()];
    }

    public void addStatusListener(Consumer<AidStatus> listener) {
        statusListener = statusListener.andThen(listener);
    }

    void publish(AidStatus status) {
        statusListener.accept(status);
    }

    void reportJump() {
        jumpListener.run();
    }
}
