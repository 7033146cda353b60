package dev.hilrig.sim.fc;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.sim.Simulation;
import io.dronefleet.mavlink.common.MavSeverity;
import io.dronefleet.mavlink.common.Statustext;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Sends the flight controller's messages, and keeps the clocks that stamp them. */
final class Downlink {
    static final int SYSTEM_ID = 1;
    static final int COMPONENT_ID = 1;

    private static final int TEXT_LENGTH = 50;

    private final Simulation simulation;
    private final FrameSink out;
    private final FrameWriter writer = new FrameWriter(SYSTEM_ID, COMPONENT_ID);
    private final long startHostUs;
    private long clockOffsetUs;
    private long bootedUs;

    Downlink(Simulation simulation, Instant start, FrameSink out) {
        this.simulation = simulation;
        this.out = out;
        startHostUs = start.toEpochMilli() * 1000;
    }

    static boolean isForUs(int targetSystem, int targetComponent) {
        return (targetSystem == 0 || targetSystem == SYSTEM_ID)
                && (targetComponent == 0 || targetComponent == COMPONENT_ID);
    }

    /** True time since the simulation began, which schedules and time-outs go by. */
    long nowUs() {
        return simulation.timeUs();
    }

    /** True time since the last reboot. */
    long uptimeUs() {
        return nowUs() - bootedUs;
    }

    long hostUs() {
        return startHostUs + nowUs();
    }

    /** The boot clock, which drifts, jumps and restarts. */
    long bootUs() {
        return toBootUs(simulation.clockUs());
    }

    long bootMs() {
        return bootUs() / 1000;
    }

    long toBootUs(long sampleUs) {
        return Math.max(0, sampleUs + clockOffsetUs);
    }

    void jumpClock(long byUs) {
        clockOffsetUs += Math.max(byUs, -bootUs());
    }

    void reboot() {
        bootedUs = nowUs();
        jumpClock(-bootUs());
    }

    /** Always returns true, so that a stream's sender can return the result to mean that it has sent. */
    boolean send(Message message) {
        out.accept(hostUs(), writer.write(message));
        return true;
    }

    /** Passes on another component's frame, if there is one. */
    void forward(@Nullable Frame frame) {
        if (frame != null) {
            out.accept(hostUs(), frame);
        }
    }

    boolean sendTyped(Object message) {
        out.accept(hostUs(), writer.writeTyped(message));
        return true;
    }

    void warn(String text) {
        sendTyped(Statustext.builder()
                .severity(MavSeverity.MAV_SEVERITY_CRITICAL)
                .text(text.substring(0, Math.min(text.length(), TEXT_LENGTH)))
                .build());
    }
}
