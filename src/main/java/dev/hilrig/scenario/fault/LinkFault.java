package dev.hilrig.scenario.fault;

import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameParser;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import java.util.Comparator;
import java.util.PriorityQueue;
import java.util.Queue;

/** Loses, repeats, damages or holds back the frames that go one way. Delays are in host time, as a real link's are. */
final class LinkFault implements FrameSink {
    /** A radio's buffer: what would wait longer than this for bandwidth is lost. */
    private static final long LONGEST_QUEUE_US = 500_000;

    private static final long CLOCK_JUMP_US = 1_000_000;

    private record Held(long dueUs, long order, Frame frame) {}

    private final ActiveFault fault;
    private final FaultSpec spec;
    private final FrameSink next;
    private final FrameParser receiver;
    private final Queue<Held> held =
            new PriorityQueue<>(Comparator.comparingLong(Held::dueUs).thenComparingLong(Held::order));

    private long heldSoFar;
    private long lastDueUs;
    private long lastHostUs;
    private boolean inBurst;
    private double burstChangesAtS;

    /** {@code drops} counts the damaged frames that the receiving end throws away. */
    LinkFault(ActiveFault fault, DropCounters drops, FrameSink next) {
        this.fault = fault;
        this.next = next;
        spec = fault.spec;
        receiver = new FrameParser(next, drops);
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        release(hostUs);
        if (!fault.isOn()) {
            // A queue drains in order, even after its cause has gone.
            sendAt(hostUs, held.isEmpty() ? hostUs : lastDueUs, frame);
            return;
        }
        switch (spec.kind()) {
            case CUT -> fault.touch();
            case LOSS -> loseIf(fault.happens(), hostUs, frame);
            case BURSTS -> loseIf(isInBurst(), hostUs, frame);
            case DELAY -> queue(hostUs, hostUs + micros(spec.get(FaultParameter.DELAY_TIME)), frame);
            case JITTER ->
                queue(hostUs, hostUs + micros(spec.get(FaultParameter.DELAY_TIME) * fault.random.nextDouble()), frame);
            case BANDWIDTH -> throttle(hostUs, frame);
            default -> mishandle(hostUs, frame);
        }
    }

    /** Passes on the frames that are due. */
    void release(long hostUs) {
        // When a log's own clock jumps back, what is held would wait for as long as the jump.
        boolean jumpedBack = hostUs < lastHostUs - CLOCK_JUMP_US;
        lastHostUs = hostUs;
        lastDueUs = jumpedBack ? hostUs : lastDueUs;
        while (!held.isEmpty() && (jumpedBack || held.element().dueUs() <= hostUs)) {
            next.accept(hostUs, held.remove().frame());
        }
    }

    private void loseIf(boolean lost, long hostUs, Frame frame) {
        if (lost) {
            fault.touch();
        } else {
            next.accept(hostUs, frame);
        }
    }

    /** The Gilbert model: loss-free and lossy spells of exponential length, starting with a lossy one. */
    private boolean isInBurst() {
        while (fault.ageS() >= burstChangesAtS) {
            inBurst = !inBurst;
            double meanS = inBurst
                    ? spec.get(FaultParameter.BURST_LENGTH)
                    : spec.get(FaultParameter.BURST_LENGTH)
                            * (1 - spec.get(FaultParameter.SHARE))
                            / spec.get(FaultParameter.SHARE);
            burstChangesAtS -= meanS * StrictMath.log(1 - fault.random.nextDouble());
        }
        return inBurst;
    }

    private void throttle(long hostUs, Frame frame) {
        long freeAtUs = Math.max(hostUs, lastDueUs);
        if (freeAtUs - hostUs > LONGEST_QUEUE_US) {
            fault.touch();
        } else {
            queue(hostUs, freeAtUs + micros(frame.length() / spec.get(FaultParameter.BYTE_RATE)), frame);
        }
    }

    private void mishandle(long hostUs, Frame frame) {
        if (!fault.happens()) {
            next.accept(hostUs, frame);
            return;
        }
        fault.touch();
        switch (spec.kind()) {
            case REORDERING -> sendAt(hostUs, hostUs + micros(spec.get(FaultParameter.HOLD_TIME)), frame);
            case DUPLICATION -> {
                Frame twin = frame.copy();
                next.accept(hostUs, frame);
                next.accept(hostUs, twin);
            }
            case CORRUPTION -> {
                byte[] bytes = frame.copy().bytes();
                bytes[fault.random.nextInt(frame.length())] ^= (byte) (1 << fault.random.nextInt(Byte.SIZE));
                receiver.feed(hostUs, bytes, 0, frame.length());
                receiver.finish(hostUs);
            }
            default -> throw new IllegalStateException(spec.kind() + " is not a fault of a link");
        }
    }

    private void queue(long hostUs, long dueUs, Frame frame) {
        fault.touch();
        lastDueUs = Math.max(lastDueUs, dueUs);
        sendAt(hostUs, lastDueUs, frame);
    }

    private void sendAt(long hostUs, long dueUs, Frame frame) {
        if (dueUs <= hostUs) {
            next.accept(hostUs, frame);
        } else {
            held.add(new Held(dueUs, heldSoFar++, frame.copy()));
        }
    }

    private static long micros(double seconds) {
        return Math.round(seconds * 1e6);
    }
}
