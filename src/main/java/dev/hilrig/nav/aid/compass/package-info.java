/** Heading aiding by a magnetometer, with in-flight calibration. */
@NullMarked
package dev.hilrig.nav.aid.compass;

import org.jspecify.annotations.NullMarked;
