package dev.hilrig.scenario.estimator;

import dev.hilrig.bridge.live.UnderTest;
import dev.hilrig.config.Units;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.Ping;
import dev.hilrig.scenario.model.EstimatorSpec;
import dev.hilrig.scenario.process.ProgramProcess;
import java.io.EOFException;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedByInterruptException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;

/**
 * One run's talk with the user's program. A program that answers PING holds the virtual clock until it has caught up. For any
 * other, the virtual clock is held to real time. Once the program has failed, every call does nothing.
 */
final class ProgramSession implements AutoCloseable {
    /** The program sees every vehicle under the usual ids. */
    private static final int VEHICLE_ID = 1;

    private static final long NS_PER_S = 1_000_000_000;
    private static final long FIRST_ANSWER_NS = 4 * NS_PER_S;
    private static final long POLL_MS = 20;
    /** On the virtual clock, the longest time between two PINGs. */
    private static final long PING_PERIOD_US = 20_000;
    /** Sleeps are coarse, so real time is kept only to within this. */
    private static final long SLACK_NS = 3_000_000;
    /** A longer gap in a log is not waited out. */
    private static final long LONGEST_PAUSE_US = 1_000_000;

    private enum Pacing {
        /** The source keeps real time itself. */
        HOST_CLOCK,
        UNDECIDED,
        LOCKSTEP,
        REAL_TIME,
        FAILED
    }

    /** One part of the talk. */
    @FunctionalInterface
    private interface Exchange {
        void run() throws IOException;
    }

    private final EstimatorSpec.Program program;
    private final EstimatorLog log;
    private final ProgramLink link = new ProgramLink();
    private final ProgramProcess process;
    private final ProgramTraffic traffic = new ProgramTraffic();
    private final FrameParser parser = new FrameParser(this::heard, traffic.drops());
    private final FrameWriter writer = new FrameWriter(VEHICLE_ID, VEHICLE_ID);
    private final Ping ping = new Ping();
    private final long patienceNs;
    private FrameSink listener = (hostUs, frame) -> {};
    private Pacing pacing;
    private boolean spokeVersion1;
    private boolean spokeVersion2;
    private long asked;
    private boolean answered;
    private long askedUs;
    private long askedNs;
    private long heardNs = System.nanoTime();
    private long hurriedNs = System.nanoTime();
    private long pacedUs;
    private long dueNs;

    /** Starts the program. */
    ProgramSession(EstimatorSpec.Program program, boolean hostClock, EstimatorLog log) throws IOException {
        this.program = program;
        this.log = log;
        pacing = hostClock ? Pacing.HOST_CLOCK : Pacing.UNDECIDED;
        patienceNs = Math.round(program.answerS() * NS_PER_S);
        List<String> words = program.words().stream()
                .map(word -> word.replace("{link}", address()).replace("{port}", Integer.toString(link.port())))
                .toList();
        // Python holds back what it prints to a pipe, and that would be lost with a program that hangs.
        Map<String, String> variables = Map.of(
                UnderTest.CLOCK_VARIABLE,
                hostClock ? "host" : UnderTest.VIRTUAL_CLOCK,
                UnderTest.SETTINGS_VARIABLE,
                program.settings(),
                "PYTHONUNBUFFERED",
                "1");
        try {
            process = new ProgramProcess(words, program.folder(), variables);
        } catch (IOException | RuntimeException e) {
            link.close();
            throw e;
        }
    }

    /** Returns whether it connected. */
    boolean awaitConnection() {
        long startNs = System.nanoTime();
        attempt(() -> {
            while (!link.admit()) {
                checkAlive();
                if (System.nanoTime() - startNs > program.startS() * NS_PER_S) {
                    throw new ProgramFailure("did not connect to " + address() + " within " + seconds(program.startS())
                            + (program.words().stream()
                                            .anyMatch(word -> word.contains("{link}") || word.contains("{port}"))
                                    ? " (\"timeout\" can allow more)"
                                    : " (its command has neither {link} nor {port})"));
                }
                link.await(POLL_MS);
            }
            process.noteDescendants();
        });
        return pacing != Pacing.FAILED;
    }

    /** Takes every frame but those of the PING protocol. It may throw a {@link ProgramFailure}. */
    void listen(FrameSink frames) {
        listener = frames;
    }

    void send(Message message) {
        send(message, VEHICLE_ID);
    }

    void send(Message message, int componentId) {
        if (pacing != Pacing.FAILED && writer.canCarry(message.id())) {
            writer.setSender(VEHICLE_ID, componentId);
            link.add(writer.write(message));
        }
    }

    /** Finds out whether the program answers PING. Call it after a heartbeat, which many programs wait for. */
    void greet(long hostUs) {
        if (pacing == Pacing.UNDECIDED) {
            attempt(() -> {
                pacing = catchUp(hostUs, FIRST_ANSWER_NS) ? Pacing.LOCKSTEP : Pacing.REAL_TIME;
                writer.setVersion2(spokeVersion2 || !spokeVersion1 || (answered && writer.canCarry(Odometry.ID)));
                pacedUs = hostUs;
                if (pacing == Pacing.REAL_TIME) {
                    log.note("did not answer PING within " + seconds((double) FIRST_ANSWER_NS / NS_PER_S)
                            + ", so it runs in real time and may not repeat");
                }
            });
        }
    }

    /** On the host's clock, sends what waits at once. With {@code poseDue} it waits a millisecond, so that latency is read finely. */
    void hurry(long hostUs, boolean poseDue) {
        if (pacing == Pacing.HOST_CLOCK) {
            attempt(() -> {
                link.flush();
                long startNs = System.nanoTime();
                if (poseDue && startNs - hurriedNs > 0) {
                    link.await(1);
                    // On a busy host a wait lasts far longer, and the vehicle's frames must not pile up behind it.
                    hurriedNs = startNs + 10 * (System.nanoTime() - startNs);
                    poll(hostUs);
                }
            });
        }
    }

    /** Lets time pass. A PING costs as much as a step of the simulator, so one goes out only when a pose is due, or none has for a while. */
    void tick(long hostUs, boolean poseDue) {
        switch (pacing) {
            case LOCKSTEP -> {
                if (poseDue || Math.abs(hostUs - askedUs) >= PING_PERIOD_US || link.isHalfFull()) {
                    attempt(() -> holdClock(hostUs));
                }
            }
            case REAL_TIME -> attempt(() -> keepRealTime(hostUs));
            case HOST_CLOCK -> attempt(() -> poll(hostUs));
            case UNDECIDED, FAILED -> {}
        }
    }

    ProgramTraffic traffic() {
        return traffic;
    }

    long framesLost() {
        return link.framesLost();
    }

    String lastWords() {
        return process.lastWords();
    }

    @Override
    public void close() throws IOException {
        try (link) {
            process.close();
        }
    }

    private void holdClock(long hostUs) throws IOException {
        if (!catchUp(hostUs, patienceNs)) {
            throw new ProgramFailure("hung: it did not answer PING within " + seconds(program.answerS())
                    + " (\"timeout\" can allow more)");
        }
    }

    /** Sends a PING, and reads until its answer. Returns whether that came in time. */
    private boolean catchUp(long hostUs, long limitNs) throws IOException {
        asked++;
        answered = false;
        ask(hostUs);
        long startNs = askedNs;
        while (!answered) {
            checkAlive();
            long nowNs = System.nanoTime();
            if (nowNs - startNs > limitNs) {
                return false;
            } else if (nowNs - askedNs > NS_PER_S) {
                askAgain(hostUs);
            }
            link.await(link.flush() ? POLL_MS : 1);
            if (read(hostUs) == 0 && (traffic.junkBytes() > 0 || nowNs - heardNs > NS_PER_S / 2)) {
                // Junk that looks like the start of a frame would hold the answer back.
                parser.finish(hostUs);
            } else if (!answered) {
                link.acknowledge();
            }
        }
        return true;
    }

    private void ask(long hostUs) {
        askedUs = hostUs;
        askedNs = System.nanoTime();
        ping.timeUs = hostUs;
        ping.sequence = asked;
        ping.targetSystem = 0;
        ping.targetComponent = 0;
        send(ping);
    }

    /** The program may have skipped the first, or know only MAVLink 1, and junk may have swallowed the answer. */
    private void askAgain(long hostUs) {
        if (pacing == Pacing.UNDECIDED && spokeVersion1 && !spokeVersion2) {
            writer.setVersion2(!writer.canCarry(Odometry.ID));
        }
        ask(hostUs);
    }

    private void keepRealTime(long hostUs) throws IOException {
        long nowNs = System.nanoTime();
        dueNs = Math.max(dueNs, nowNs - SLACK_NS) + 1000 * Math.max(0, Math.min(hostUs - pacedUs, LONGEST_PAUSE_US));
        pacedUs = hostUs;
        if (dueNs - nowNs > SLACK_NS / 3) {
            link.flush();
            LockSupport.parkNanos(dueNs - nowNs);
        }
        if (nowNs - askedNs > NS_PER_S) {
            ask(hostUs);
        }
        poll(hostUs);
        if (answered) {
            pacing = Pacing.LOCKSTEP;
            log.note("answered PING late, and runs on the virtual clock from here on");
        }
    }

    private void poll(long hostUs) throws IOException {
        checkAlive();
        link.flush();
        if (read(hostUs) > 0) {
            link.acknowledge();
        } else if (Math.min(link.stuckNs(), System.nanoTime() - heardNs) > patienceNs) {
            throw new ProgramFailure("hung: it has neither read nor sent anything for " + seconds(program.answerS()));
        }
    }

    private int read(long hostUs) throws IOException {
        int count = link.read(hostUs, parser);
        if (count > 0) {
            heardNs = System.nanoTime();
            traffic.check(hostUs, count);
        }
        return count;
    }

    private void heard(long hostUs, Frame frame) {
        traffic.frame(frame);
        spokeVersion1 |= !frame.isVersion2();
        spokeVersion2 |= frame.isVersion2();
        if (frame.messageId() != Ping.ID) {
            listener.accept(hostUs, frame);
            return;
        }
        ping.decode(frame);
        // A program that sends our PING back unchanged means the same as one that fills in the target.
        if (asked > 0 && ping.sequence == asked && (!ping.isRequest() || ping.timeUs == askedUs)) {
            answered = true;
        } else if (ping.isRequest() && ping.timeUs != askedUs && frame.systemId() != 0) {
            send(ping.answering(frame));
        }
    }

    private void checkAlive() throws IOException {
        if (!process.isAlive()) {
            throw new EOFException();
        } else if (log.isStopped()) {
            throw new InterruptedIOException();
        }
    }

    private void attempt(Exchange exchange) {
        try {
            exchange.run();
        } catch (InterruptedIOException | ClosedByInterruptException e) {
            pacing = Pacing.FAILED;
            log.interrupted();
        } catch (IOException e) {
            fail(process.ending().orElse("closed its connection"));
        } catch (ProgramFailure e) {
            fail(String.valueOf(e.getMessage()));
        }
    }

    private void fail(String what) {
        pacing = Pacing.FAILED;
        log.abort(what + lastWords());
    }

    private String address() {
        return "tcp:" + ProgramLink.HOST + ":" + link.port();
    }

    private static String seconds(double timeS) {
        return Units.format(timeS, "s");
    }
}
