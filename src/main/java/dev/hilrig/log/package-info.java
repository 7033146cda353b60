/** Reads telemetry logs, PX4 ULog and ArduPilot DataFlash. Internal: not part of the API. */
@NullMarked
package dev.hilrig.log;

import org.jspecify.annotations.NullMarked;
