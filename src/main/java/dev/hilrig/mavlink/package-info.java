/** Framing, signing, and messages to and from samples. Internal: not part of the API. */
@NullMarked
package dev.hilrig.mavlink;

import org.jspecify.annotations.NullMarked;
