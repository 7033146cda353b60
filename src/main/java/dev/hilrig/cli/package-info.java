/** Flags in, exit code out. Internal: not part of the API. */
@NullMarked
package dev.hilrig.cli;

import org.jspecify.annotations.NullMarked;
