/** UDP, TCP and serial links on Netty, which come back by themselves. Internal: not part of the API. */
@NullMarked
package dev.hilrig.link;

import org.jspecify.annotations.NullMarked;
