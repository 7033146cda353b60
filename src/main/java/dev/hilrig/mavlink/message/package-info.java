/**
 * Reusable, allocation-free codecs for the messages that come often. Fields are in wire order and keep their wire units.
 * Internal: not part of the API.
 */
@NullMarked
package dev.hilrig.mavlink.message;

import org.jspecify.annotations.NullMarked;
