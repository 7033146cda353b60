/**
 * What all aiding sources have in common: their interface, their queues, and their read-only view of each other.
 *
 * <p>Each source has a sub-package of its own, whose only public class implements {@link
 * dev.hilrig.nav.aid.AidingSource}. No source imports another.
 */
@NullMarked
package dev.hilrig.nav.aid;

import org.jspecify.annotations.NullMarked;
