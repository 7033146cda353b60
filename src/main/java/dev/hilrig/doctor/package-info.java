/** Findings about a link or a log, each with what to do about it. Internal: not part of the API. */
@NullMarked
package dev.hilrig.doctor;

import org.jspecify.annotations.NullMarked;
