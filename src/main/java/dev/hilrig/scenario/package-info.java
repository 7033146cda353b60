/**
 * Scenarios written in Java. {@link dev.hilrig.scenario.Scenario} builds the same model as a YAML file and is checked by the
 * same rules. {@link dev.hilrig.scenario.SignalKeys}, {@link dev.hilrig.scenario.Faults} and {@link dev.hilrig.scenario.Quantity}
 * let the compiler check names and dimensions. Methods that take strings spell them as YAML does: {@code "horizontal_error"},
 * {@code "4 m"}. Every object is immutable, and each call returns a new one.
 */
@NullMarked
package dev.hilrig.scenario;

import org.jspecify.annotations.NullMarked;
