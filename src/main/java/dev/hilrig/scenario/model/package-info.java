/** A scenario as plain values in SI units, and what a source must offer to play one. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.model;

import org.jspecify.annotations.NullMarked;
