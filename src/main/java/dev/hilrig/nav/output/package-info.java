/** Carries the estimate from the fusion horizon to the present. */
@NullMarked
package dev.hilrig.nav.output;

import org.jspecify.annotations.NullMarked;
