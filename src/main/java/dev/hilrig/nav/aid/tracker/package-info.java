/** Attitude aiding by a star tracker or motion capture. */
@NullMarked
package dev.hilrig.nav.aid.tracker;

import org.jspecify.annotations.NullMarked;
