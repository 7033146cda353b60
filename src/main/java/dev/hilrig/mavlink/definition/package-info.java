/** MAVLink's messages and enums as tables, for fields that a user names at run time. */
@NullMarked
package dev.hilrig.mavlink.definition;

import org.jspecify.annotations.NullMarked;
