package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Order;
import dev.hilrig.autopilot.drive.RebootRunner;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.config.Units;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.StepSpec;
import dev.hilrig.scenario.process.OneShotCommand;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Runs the user's commands that restart a board, and waits for its return on the host's clock. The board is back once the command
 * has succeeded, its clock has started again, and its IMU has then run for a moment.
 */
final class CommandedReboots implements RebootRunner {
    /** Of the board's time. Frames that were on their way when the command ended do not fill it. */
    private static final long STEADY_US = 1_000_000;
    /** A relay may switch a little after its command has ended. */
    private static final long RAN_ON_US = 10_000_000;

    private static final long RELEASE_TIMEOUT_S = 40;

    private final Run run;
    private final VehicleLink link;
    private final RunFeed feed;
    private final Vehicle vehicle;
    private final List<StepSpec> steps;
    private int started;
    private @Nullable PowerCycle cycle;

    CommandedReboots(Run run, VehicleLink link, RunFeed feed) {
        this.run = run;
        this.link = link;
        this.feed = feed;
        vehicle = feed.vehicle();
        steps = run.spec().steps().stream()
                .filter(step -> step.manoeuvre() instanceof Order.RebootBy)
                .toList();
    }

    @Override
    public void start(Order.RebootBy order, BooleanSupplier restarted) {
        // The pilot hears of an abort only at the next tick.
        if (feed.isDone()) {
            return;
        }
        started++;
        run.log().notice("running the " + order.describe());
        cycle = new PowerCycle(order, restarted);
    }

    @Override
    public boolean isUnderWay() {
        return cycle != null;
    }

    boolean isCommandRunning() {
        return cycle != null && !cycle.ended;
    }

    void tick(long hostUs) {
        if (cycle != null && cycle.isBack(hostUs)) {
            run.log().notice("the board is back");
            cycle = null;
        }
    }

    /** Kills a command that is still running, and takes the link back so that the board can be left as it was found. */
    void stop() {
        if (cycle != null && !cycle.ended) {
            cycle.thread.interrupt();
            cycle.failure.join();
            cycle.ended = true;
            link.resume();
        }
    }

    private void fail(String reason) {
        StepSpec step = steps.get(started - 1);
        String which = steps.size() > 1 ? " (" + started + " of " + steps.size() + ")" : "";
        run.log().abort(step.location().brief() + ": " + step.name() + which + " failed: " + reason);
    }

    private final class PowerCycle {
        final Order.RebootBy order;
        final BooleanSupplier restarted;
        final int rebootsBefore = vehicle.reboots();
        final CompletableFuture<Optional<String>> failure = new CompletableFuture<>();
        final Thread thread;
        boolean ended;
        long endedHostUs;
        // The board's boot and its time, at the command's end or at the newest restart since.
        int markedReboots;
        long markedUs;

        PowerCycle(Order.RebootBy order, BooleanSupplier restarted) {
            this.order = order;
            this.restarted = restarted;
            Future<?> released = link.release();
            thread = new Thread(() -> runCommand(released), "hilrig-reboot");
            thread.setDaemon(true);
            thread.start();
        }

        private void runCommand(Future<?> released) {
            try {
                released.get(RELEASE_TIMEOUT_S, TimeUnit.SECONDS);
                failure.complete(OneShotCommand.run(order.words(), order.folder(), order.timeoutS()));
            } catch (TimeoutException | ExecutionException e) {
                failure.complete(Optional.of("was not started, since " + link.where() + " would not close"));
            } catch (InterruptedException e) {
                failure.complete(Optional.of("was interrupted"));
            } catch (RuntimeException e) {
                failure.complete(Optional.of("could not be run: " + e));
            }
        }

        boolean isBack(long hostUs) {
            if (!failure.isDone()) {
                return false;
            } else if (!ended) {
                ended = true;
                endedHostUs = hostUs;
                link.resume();
                mark();
            }
            if (failure.join().isPresent()) {
                fail("the " + order.describe() + " " + failure.join().get());
                return false;
            } else if (vehicle.reboots() != markedReboots) {
                mark();
            }
            long ranUs = vehicle.imuTimeUs() - markedUs;
            // The bridge must have seen it too, or the last boot's estimate would live on.
            if (restarted.getAsBoolean() && markedReboots > rebootsBefore && ranUs >= STEADY_US) {
                return true;
            } else if (ranUs > RAN_ON_US && markedReboots == rebootsBefore) {
                fail("the " + order.describe() + " succeeded, but the board was not seen to restart: its clock ran on");
            } else if (hostUs - endedHostUs > 1e6 * order.timeoutS()) {
                fail("the board was not back " + Units.format(order.timeoutS(), "s") + " after the " + order.describe()
                        + " had ended" + whatIsMissing(hostUs));
            }
            return false;
        }

        private void mark() {
            markedReboots = vehicle.reboots();
            markedUs = vehicle.imuTimeUs();
        }

        private String whatIsMissing(long hostUs) {
            return hostUs - vehicle.heardHostUs() < Vehicle.SILENCE_US
                    ? "; it is heard, but the stamps of its IMU and ATTITUDE do not show a new boot"
                    : " (" + link.where() + ": " + Objects.requireNonNullElse(link.trouble(), "silent") + ")";
        }
    }
}
