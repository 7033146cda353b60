/** The pilots that turn manoeuvres into commands. Internal: not part of the API. */
@NullMarked
package dev.hilrig.sim.control;

import org.jspecify.annotations.NullMarked;
