/** The search for the hardest value that a scenario survives. Internal: not part of the API. */
@NullMarked
package dev.hilrig.campaign.limit;

import org.jspecify.annotations.NullMarked;
