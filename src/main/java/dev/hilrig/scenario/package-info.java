/**
 * Scenarios written in Java. {@link dev.hilrig.scenario.Scenario} builds the same model as a YAML file and is checked by the
 * same rules, so names and quantities are spelt as they are there: {@code "horizontal_error"}, {@code "4 m"}, {@code "10 s"}.
 * Every object is immutable, and each call returns a new one.
 */
@NullMarked
package dev.hilrig.scenario;

import org.jspecify.annotations.NullMarked;
