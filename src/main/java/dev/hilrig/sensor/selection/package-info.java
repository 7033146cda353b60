/** Chooses among redundant sensors, for logs and links alike. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sensor.selection;

import org.jspecify.annotations.NullMarked;
