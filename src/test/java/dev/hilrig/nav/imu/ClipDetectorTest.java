package dev.hilrig.nav.imu;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class ClipDetectorTest {
    @Test
    void learnsARangeOnlyFromSeparatePeaksAtOneValue() {
        ClipDetector steadyTurn = new ClipDetector(156);
        ClipDetector clipping = new ClipDetector(156);
        for (int peak = 1; peak < 10; peak++) {
            assertFalse(steadyTurn.isClipped(19.6));
            assertEquals(peak >= 4, clipping.isClipped(19.6));
            assertFalse(clipping.isClipped(12));
        }
        assertTrue(steadyTurn.isClipped(157));
    }
}
