/** A real receiver's RINEX files, made into corrected ranges and played beside a log. */
@NullMarked
package dev.hilrig.rinex;

import org.jspecify.annotations.NullMarked;
