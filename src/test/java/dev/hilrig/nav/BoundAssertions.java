package dev.hilrig.nav;

import static org.junit.jupiter.api.Assertions.assertTrue;

/** Assertions of a bound that show the value, and that NaN fails. */
final class BoundAssertions {
    private BoundAssertions() {}

    static void assertBelow(double limit, double value) {
        assertTrue(value < limit, () -> value + " is not below " + limit);
    }

    static void assertAbove(double limit, double value) {
        assertTrue(value > limit, () -> value + " is not above " + limit);
    }

    static void assertBelowDegrees(double limitDeg, double angleRad) {
        assertBelow(limitDeg, Math.toDegrees(angleRad));
    }
}
