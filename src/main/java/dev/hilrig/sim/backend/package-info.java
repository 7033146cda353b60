/** The rig's physics and sensors as a simulator backend for a real autopilot. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim.backend;

import org.jspecify.annotations.NullMarked;
