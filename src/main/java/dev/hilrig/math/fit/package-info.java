/** Fits of raw readings, which tell whether a finding is true. */
@NullMarked
package dev.hilrig.math.fit;

import org.jspecify.annotations.NullMarked;
