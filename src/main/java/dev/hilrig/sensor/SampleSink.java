package dev.hilrig.sensor;

/** Takes samples in the order of their arrival. A sample is valid only during the call. */
@FunctionalInterface
public interface SampleSink {
    void accept(Sample sample);
}
