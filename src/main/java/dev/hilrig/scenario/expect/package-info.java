/** Judges signals against expectations, and says what may explain a failure. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.expect;

import org.jspecify.annotations.NullMarked;
