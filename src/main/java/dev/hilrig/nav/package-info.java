/**
 * The navigator: everything that lets a filter cope with real sensors. Internal: not part of the API.
 *
 * <p>This package assembles the parts, and is the only one that knows which sensors there are. Code outside the
 * navigator uses only {@link dev.hilrig.nav.Navigator} and the values in {@link dev.hilrig.nav.model}.
 */
@NullMarked
package dev.hilrig.nav;

import org.jspecify.annotations.NullMarked;
