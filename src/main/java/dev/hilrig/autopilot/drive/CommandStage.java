package dev.hilrig.autopilot.drive;

import dev.hilrig.mavlink.message.CommandAck;
import java.util.List;
import java.util.function.Predicate;

/** Sends a command each second until it takes effect, since an accepted command may still do nothing. */
final class CommandStage implements ManoeuvreStage {
    private static final int ATTEMPTS = 10;
    private static final double RETRY_S = 1;
    private static final int ACCEPTED = 0;
    private static final int IN_PROGRESS = 5;
    private static final int UNANSWERED = -1;
    private static final List<String> RESULTS =
            List.of("accepted", "temporarily rejected", "denied", "unsupported", "failed");

    private final Uplink uplink;
    private final String what;
    private final int command;
    private final double[] params;
    private final Predicate<CommandStage> tookEffect;
    private double retryS = RETRY_S;
    private int attempts;
    private double nextAttemptS;
    private int result = UNANSWERED;

    /** {@code what} completes "the command to …". */
    CommandStage(Uplink uplink, String what, Predicate<CommandStage> tookEffect, int command, double... params) {
        this.uplink = uplink;
        this.what = what;
        this.tookEffect = tookEffect;
        this.command = command;
        this.params = params;
    }

    CommandStage every(double periodS) {
        retryS = periodS;
        return this;
    }

    boolean accepted() {
        return result == ACCEPTED || result == IN_PROGRESS;
    }

    @Override
    public boolean poll(double elapsedS) {
        if (tookEffect.test(this)) {
            return true;
        }
        if (elapsedS >= nextAttemptS) {
            if (attempts == ATTEMPTS) {
                throw new ManoeuvreFailure("the command to " + what + " " + outcome() + " in " + ATTEMPTS + " tries");
            }
            nextAttemptS = elapsedS + retryS;
            uplink.command(command, attempts++, params);
        }
        return false;
    }

    @Override
    public void acknowledged(CommandAck ack) {
        if (ack.command == command && attempts > 0) {
            result = ack.result;
        }
    }

    private String outcome() {
        if (result == UNANSWERED) {
            return "got no answer";
        }
        if (accepted()) {
            return "was accepted but had no effect";
        }
        return "was refused (" + (result < RESULTS.size() ? RESULTS.get(result) : "result " + result) + ")";
    }
}
