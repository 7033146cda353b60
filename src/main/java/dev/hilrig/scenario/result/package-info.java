/** What one run of a scenario found. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.result;

import org.jspecify.annotations.NullMarked;
