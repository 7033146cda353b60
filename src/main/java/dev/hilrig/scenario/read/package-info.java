/** Reads and checks scenario files. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.read;

import org.jspecify.annotations.NullMarked;
