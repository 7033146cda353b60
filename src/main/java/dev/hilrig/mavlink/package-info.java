/** Framing, signing and the machinery of codecs. Internal: not part of the API. */
@NullMarked
package dev.hilrig.mavlink;

import org.jspecify.annotations.NullMarked;
