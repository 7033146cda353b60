/** Named time series with units, and their statistics. Internal: not part of the API. */
@NullMarked
package dev.hilrig.signal;

import org.jspecify.annotations.NullMarked;
