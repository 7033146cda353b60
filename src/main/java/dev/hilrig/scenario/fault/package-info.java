/** Faults on samples, frames, the vehicle's clock and the outgoing estimate. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.fault;

import org.jspecify.annotations.NullMarked;
