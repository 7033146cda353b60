/** The rig's own sources: the simulator and recorded logs. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.source;

import org.jspecify.annotations.NullMarked;
