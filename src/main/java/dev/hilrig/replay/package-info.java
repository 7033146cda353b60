/** Runs a log through the core, and sums up a flight that has no scenario. Internal: not part of the API. */
@NullMarked
package dev.hilrig.replay;

import org.jspecify.annotations.NullMarked;
