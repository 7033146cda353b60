package dev.hilrig.scenario.autopilot;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;

/**
 * Notices a simulator that has outrun the rig, so that a socket's buffer overflowed. A gap in the IMU's stamps with no frame
 * missing is the simulator's own doing, or a fault's.
 */
final class OverrunDetector {
    private static final long LONGEST_GAP_US = 250_000;

    private final HighresImu highres = new HighresImu();
    private final RawImu raw = new RawImu();
    private int nextSequence = -1;
    private boolean framesMissing;
    private long lastStampUs = -1;

    /** Takes each of the vehicle's frames before any fault; returns how much of its time was just lost, or 0. */
    double lostS(Frame frame) {
        framesMissing |= nextSequence >= 0 && frame.sequence() != nextSequence;
        nextSequence = (frame.sequence() + 1) & 0xFF;
        long stampUs;
        if (frame.messageId() == HighresImu.ID) {
            highres.decode(frame);
            stampUs = highres.timeUs;
        } else if (frame.messageId() == RawImu.ID) {
            raw.decode(frame);
            stampUs = raw.timeUs;
        } else {
            return 0;
        }
        long gapUs = framesMissing && lastStampUs >= 0 ? stampUs - lastStampUs : 0;
        framesMissing = false;
        lastStampUs = stampUs;
        return gapUs > LONGEST_GAP_US ? gapUs * 1e-6 : 0;
    }
}
