/** How vehicles move over the rotating Earth: commands in, truth out. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim.physics;

import org.jspecify.annotations.NullMarked;
