/** Starts the user's own programs, and sees to it that they end. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.process;

import org.jspecify.annotations.NullMarked;
