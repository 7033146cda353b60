/** The heading of a receiver with two antennas. */
@NullMarked
package dev.hilrig.nav.aid.heading;

import org.jspecify.annotations.NullMarked;
