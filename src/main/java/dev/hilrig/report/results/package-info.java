/** The files of a campaign, and their merging. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.results;

import org.jspecify.annotations.NullMarked;
