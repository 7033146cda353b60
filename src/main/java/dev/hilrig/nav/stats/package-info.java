/** Small statistical estimators that know nothing about any one sensor. */
@NullMarked
package dev.hilrig.nav.stats;

import org.jspecify.annotations.NullMarked;
