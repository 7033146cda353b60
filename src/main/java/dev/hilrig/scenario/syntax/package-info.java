/** Declares values and keys once, for the parser, the editors' schema and the hints alike. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.syntax;

import org.jspecify.annotations.NullMarked;
