package dev.hilrig.testing;

import static org.awaitility.Awaitility.await;

import java.time.Duration;
import java.util.concurrent.Callable;

/** Waiting that is quick on an idle machine and patient on a loaded one. */
public final class Waits {
    public static final int PATIENCE_MS = 20_000;

    private Waits() {}

    public static void eventually(Callable<Boolean> condition) {
        await().atMost(Duration.ofMillis(PATIENCE_MS))
                .pollInterval(Duration.ofMillis(5))
                .until(condition);
    }
}
