/** Mutable vectors, matrices and rotations. Part of the API, for plug-in filters. */
@NullMarked
package dev.hilrig.math;

import org.jspecify.annotations.NullMarked;
