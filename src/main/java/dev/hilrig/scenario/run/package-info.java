/** Plays a scenario: the bridge, its faults, the steps and the judge, fed by a source. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.run;

import org.jspecify.annotations.NullMarked;
