/** How PX4 and ArduPilot differ: streams, commands, parameters and modes. Internal: not part of the API. */
@NullMarked
package dev.hilrig.autopilot;

import org.jspecify.annotations.NullMarked;
