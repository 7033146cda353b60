/** Holds the calls that a run makes of a plug-in against the contract of {@code Filter}, to explain a failure. */
@NullMarked
package dev.hilrig.scenario.contract;

import org.jspecify.annotations.NullMarked;
