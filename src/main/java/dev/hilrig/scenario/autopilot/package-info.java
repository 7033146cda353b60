/** Scenario sources with a real autopilot at the far end: a link, a SITL, a board in HITL mode. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.autopilot;

import org.jspecify.annotations.NullMarked;
