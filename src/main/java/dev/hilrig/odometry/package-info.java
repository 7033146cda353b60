/** Holds a companion's odometry against the vehicle's own sensors, and says what is wrong. Internal: not part of the API. */
@NullMarked
package dev.hilrig.odometry;

import org.jspecify.annotations.NullMarked;
