/** Typed YAML with units and located errors. Internal: not part of the API. */
@NullMarked
package dev.hilrig.config;

import org.jspecify.annotations.NullMarked;
