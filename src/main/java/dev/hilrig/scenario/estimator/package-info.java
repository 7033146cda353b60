/** Puts the user's own estimator in the place of the rig's filter. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.estimator;

import org.jspecify.annotations.NullMarked;
