/** Pseudo-measurements that keep roll and pitch bounded when no sensor does. */
@NullMarked
package dev.hilrig.nav.aid.levelling;

import org.jspecify.annotations.NullMarked;
