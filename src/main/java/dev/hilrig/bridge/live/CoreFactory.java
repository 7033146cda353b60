package dev.hilrig.bridge.live;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameSink;

/** Builds the core, with its observers and hooks, before its link opens. */
@FunctionalInterface
public interface CoreFactory {
    Bridge create(FrameSink outbound, DropCounters drops);
}
