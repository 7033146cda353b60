/** Turns a vehicle's messages into samples and references: units, repeats and clocks. Internal: not part of the API. */
@NullMarked
package dev.hilrig.mavlink.inbound;

import org.jspecify.annotations.NullMarked;
