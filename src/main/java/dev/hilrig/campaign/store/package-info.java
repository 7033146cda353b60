/** The folder of a campaign's result: writing it, and reading it back as a shard or a baseline. Internal: not part of the API. */
@NullMarked
package dev.hilrig.campaign.store;

import org.jspecify.annotations.NullMarked;
