/** The five filters, and what they share. Internal: not part of the API. */
@NullMarked
package dev.hilrig.filter.builtin;

import org.jspecify.annotations.NullMarked;
