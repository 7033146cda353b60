/** Flies PX4 and ArduCopter over MAVLink, and starts their SITL programs. Internal: not part of the API. */
@NullMarked
package dev.hilrig.autopilot.drive;

import org.jspecify.annotations.NullMarked;
