package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Framing.Found;

/** Reads MAVLink as it came over the wire, with no stamps between the frames. */
final class CaptureReader implements RecordReader {
    private final ByteWindow window;
    private final Frame frame = new Frame();
    private final CaptureClock clock = new CaptureClock();

    CaptureReader(ByteWindow window) {
        this.window = window;
    }

    @Override
    public boolean next(LogSink sink) {
        while (window.has(2 * Frame.MAX_LENGTH) || window.available() > 0) {
            Found found = window.frameAt(0);
            if (found == Found.KNOWN || (found == Found.UNKNOWN && isFollowed(window.frameLength(0)))) {
                frame.set(window.bytes(), window.start(), window.frameLength(0));
                window.consume(frame.length());
                sink.accept(clock.arrivalUs(frame), frame);
                return true;
            }
            window.skip(1);
        }
        return false;
    }

    /** An unknown message's checksum gives only eight bits of evidence. */
    private boolean isFollowed(int length) {
        return length == window.available() || window.frameAt(length).isFrame();
    }
}
