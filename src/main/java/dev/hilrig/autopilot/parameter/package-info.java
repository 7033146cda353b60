/** An autopilot's parameters as users give them: sets, files, and the names that differ by version. */
@NullMarked
package dev.hilrig.autopilot.parameter;

import org.jspecify.annotations.NullMarked;
