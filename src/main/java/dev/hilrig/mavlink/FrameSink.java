package dev.hilrig.mavlink;

/** Takes frames in order. A frame is valid only during the call. */
@FunctionalInterface
public interface FrameSink {
    /**
     * Takes one frame.
     *
     * @param hostUs when it arrived or was sent, in microseconds of Unix time on the driver's clock: a tlog's stamp
     */
    void accept(long hostUs, Frame frame);
}
