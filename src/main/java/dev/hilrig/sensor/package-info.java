/** Samples in SI units and the body's forward-right-down frame. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sensor;

import org.jspecify.annotations.NullMarked;
