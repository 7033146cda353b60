/** WGS-84, local frames, gravity, the atmosphere and the magnetic model. Internal: not part of the API. */
@NullMarked
package dev.hilrig.earth;

import org.jspecify.annotations.NullMarked;
