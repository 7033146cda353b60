/** The noise of a vehicle's sensors, measured at rest, and the files that carry it to the simulator and the filters. */
@NullMarked
package dev.hilrig.noise;

import org.jspecify.annotations.NullMarked;
