/** report.html. Internal: not part of the API. */
@NullMarked
package dev.hilrig.report.html;

import org.jspecify.annotations.NullMarked;
