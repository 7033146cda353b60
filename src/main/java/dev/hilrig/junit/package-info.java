/** Hardware-in-the-loop tests in JUnit 5: the {@link dev.hilrig.junit.HilRig} extension gives each test a {@link dev.hilrig.junit.Rig}. */
@NullMarked
package dev.hilrig.junit;

import org.jspecify.annotations.NullMarked;
