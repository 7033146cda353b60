/** The sparse covariance kernel, and the Lie groups that filters need. Internal: not part of the API. */
@NullMarked
package dev.hilrig.math.kalman;

import org.jspecify.annotations.NullMarked;
