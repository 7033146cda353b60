/** Turns IMU samples into filter steps, and watches them for gaps, clipping, noise and rest. */
@NullMarked
package dev.hilrig.nav.imu;

import org.jspecify.annotations.NullMarked;
