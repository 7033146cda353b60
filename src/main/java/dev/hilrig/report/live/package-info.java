/** The live page of a running bridge. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.live;

import org.jspecify.annotations.NullMarked;
