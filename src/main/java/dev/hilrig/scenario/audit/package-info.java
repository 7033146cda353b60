/** Checks that a run tested what its scenario says: that each fault reached something that is judged. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.audit;

import org.jspecify.annotations.NullMarked;
