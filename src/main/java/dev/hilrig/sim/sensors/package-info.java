/** Sensors and their errors: truth in, samples out. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim.sensors;

import org.jspecify.annotations.NullMarked;
