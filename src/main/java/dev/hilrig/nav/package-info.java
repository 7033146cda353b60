/** All that makes a filter survive real sensors. Internal: not part of the API. */
@NullMarked
package dev.hilrig.nav;

import org.jspecify.annotations.NullMarked;
