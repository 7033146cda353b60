/** A virtual flight controller that speaks MAVLink as ArduPilot or PX4 does. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim.fc;

import org.jspecify.annotations.NullMarked;
