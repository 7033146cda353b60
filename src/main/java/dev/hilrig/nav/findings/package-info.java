/** Puts what the navigator has learned about the vehicle into words. */
@NullMarked
package dev.hilrig.nav.findings;

import org.jspecify.annotations.NullMarked;
