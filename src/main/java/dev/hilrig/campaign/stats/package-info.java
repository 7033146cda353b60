/** Statistics over the runs of a campaign, and their comparison with a baseline. Internal: not part of the API. */
@NullMarked
package dev.hilrig.campaign.stats;

import org.jspecify.annotations.NullMarked;
