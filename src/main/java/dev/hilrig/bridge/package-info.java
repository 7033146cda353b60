/** The deterministic core, and what drives it. Internal: not part of the API. */
@NullMarked
package dev.hilrig.bridge;

import org.jspecify.annotations.NullMarked;
