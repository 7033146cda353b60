/** Drives the core from a live link, with recording and forwarding. Internal: not part of the API. */
@NullMarked
package dev.hilrig.bridge.live;

import org.jspecify.annotations.NullMarked;
