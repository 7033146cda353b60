/** A replay or a live run for the terminal, and its summary.json. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.flight;

import org.jspecify.annotations.NullMarked;
