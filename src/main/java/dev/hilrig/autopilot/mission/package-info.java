/** Missions, fences and rally points, and the files that ground stations save them in. */
@NullMarked
package dev.hilrig.autopilot.mission;

import org.jspecify.annotations.NullMarked;
