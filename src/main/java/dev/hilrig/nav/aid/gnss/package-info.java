/** Aiding by a GNSS receiver: its fixes, its raw measurements, and the heading that its velocities reveal. */
@NullMarked
package dev.hilrig.nav.aid.gnss;

import org.jspecify.annotations.NullMarked;
