/** Scenario time: its clock, and when steps, faults and windows start and end. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.time;

import org.jspecify.annotations.NullMarked;
