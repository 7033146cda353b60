/** A campaign for the terminal, for a CI server and for a browser. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.campaign;

import org.jspecify.annotations.NullMarked;
