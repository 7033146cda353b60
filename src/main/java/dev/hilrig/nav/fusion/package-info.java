/**
 * The filter at its fusion horizon, a little in the past, where delayed measurements have had time to arrive.
 *
 * <p>Only this package touches the filter and its state. Other packages read them through {@link
 * dev.hilrig.nav.fusion.FusionView}, and change them through the named operations of {@link
 * dev.hilrig.nav.fusion.MeasurementUpdate} and {@link dev.hilrig.nav.fusion.FilterControl}.
 */
@NullMarked
package dev.hilrig.nav.fusion;

import org.jspecify.annotations.NullMarked;
