/** Height aiding by a barometer. */
@NullMarked
package dev.hilrig.nav.aid.barometer;

import org.jspecify.annotations.NullMarked;
