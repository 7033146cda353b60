/** Aiding by poses from visual-inertial odometry or motion capture. */
@NullMarked
package dev.hilrig.nav.aid.vision;

import org.jspecify.annotations.NullMarked;
