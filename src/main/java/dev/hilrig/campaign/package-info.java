/** Makes the many runs of a campaign, and merges its shards. Internal: not part of the API. */
@NullMarked
package dev.hilrig.campaign;

import org.jspecify.annotations.NullMarked;
