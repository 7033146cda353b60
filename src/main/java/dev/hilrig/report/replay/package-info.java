/** What a replay or a live run leaves behind: estimate.csv and summary.json. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.replay;

import org.jspecify.annotations.NullMarked;
