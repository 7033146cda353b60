/** A simulated vehicle with its pilot and sensors, on a virtual clock. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim;

import org.jspecify.annotations.NullMarked;
