package dev.hilrig.mavlink.inbound;

import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;

/** Takes what is decoded from a vehicle's messages. Arguments are valid only during the call. */
public interface DecodedSink {
    void sample(long hostUs, Sample sample);

    void reference(long hostUs, Reference reference);

    /** The vehicle's clock started again; the first sample on the new clock follows. */
    void rebooted(long hostUs);

    /** The vehicle reported the date. */
    void date(long unixUs);
}
