/** Tells the constants between the filter and the autopilot from their errors. */
@NullMarked
package dev.hilrig.replay.comparison;

import org.jspecify.annotations.NullMarked;
