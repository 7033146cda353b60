/** What javac checks in a user's code, when it finds the library on its class path. */
@NullMarked
package dev.hilrig.scenario.lint;

import org.jspecify.annotations.NullMarked;
