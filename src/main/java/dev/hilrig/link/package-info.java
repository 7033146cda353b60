/** UDP, TCP and serial links on Netty, which reconnect automatically. Internal: not part of the API. */
@NullMarked
package dev.hilrig.link;

import org.jspecify.annotations.NullMarked;
