/** Many runs, their statistics, and comparison with a baseline. Internal: not part of the API. */
@NullMarked
package dev.hilrig.scenario.campaign;

import org.jspecify.annotations.NullMarked;
