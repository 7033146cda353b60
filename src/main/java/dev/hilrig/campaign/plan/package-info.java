/** Which runs a campaign has, and which shard makes each. Internal: not part of the API. */
@NullMarked
package dev.hilrig.campaign.plan;

import org.jspecify.annotations.NullMarked;
