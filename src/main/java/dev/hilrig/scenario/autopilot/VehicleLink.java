package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.FrameSink;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import org.jspecify.annotations.Nullable;

/** What a {@link VehicleSession} needs of its way to the vehicle. */
interface VehicleLink extends FrameSink {
    /** Words that follow "on". */
    String where();

    /** Why it is not open, if that is known. */
    default @Nullable String trouble() {
        return null;
    }

    /** Why an open link may be silent, as a clause to append. */
    default String silenceAdvice() {
        return "";
    }

    default double bytesPerSecond() {
        return Double.POSITIVE_INFINITY;
    }

    /** The vehicle has been found. */
    default void follow(int systemId, int componentId) {}

    /** Leaves the vehicle's port to another program until {@link #resume}. It is free when the future is done. */
    default Future<?> release() {
        return CompletableFuture.completedFuture(true);
    }

    default void resume() {}

    /** Whether the run's own code has thrown, after which only the putting back goes on. */
    default boolean hasRunFailed() {
        return false;
    }
}
