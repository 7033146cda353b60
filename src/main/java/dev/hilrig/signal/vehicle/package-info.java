/** Follows what a vehicle reports of itself, and turns it into signals. */
@NullMarked
package dev.hilrig.signal.vehicle;

import org.jspecify.annotations.NullMarked;
