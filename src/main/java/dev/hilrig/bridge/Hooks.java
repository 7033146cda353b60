package dev.hilrig.bridge;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.sensor.Sample;

/** The core's hooks, in the order in which data meets them. Observers see what comes out of each. */
public final class Hooks {
    /** Every frame that arrives, from any sender. */
    public final Hook<Frame> inbound;

    /** Samples on their way to the navigator, already on the IMU's clock. A stage may change them in place. */
    public final Hook<Sample> samples;

    /** Each estimate that is about to become ODOMETRY and ATTITUDE. A stage may change it in place. */
    public final Hook<LocalEstimate> outgoing;

    /** Every frame that the core sends. */
    public final Hook<Frame> outbound;

    Hooks(Hook<Frame> inbound, Hook<Sample> samples, Hook<LocalEstimate> outgoing, Hook<Frame> outbound) {
        this.inbound = inbound;
        this.samples = samples;
        this.outgoing = outgoing;
        this.outbound = outbound;
    }
}
