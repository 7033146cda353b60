package dev.hilrig.nav;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Asserts that a value is within a bound. A failure shows the value, and NaN always fails. */
public final class BoundAssertions {
    private BoundAssertions() {}

    public static void assertBelow(double limit, double value) {
        assertTrue(value < limit, () -> value + " is not below " + limit);
    }

    public static void assertAbove(double limit, double value) {
        assertTrue(value > limit, () -> value + " is not above " + limit);
    }

    public static void assertBelowDegrees(double limitDeg, double angleRad) {
        assertBelow(limitDeg, Math.toDegrees(angleRad));
    }
}
