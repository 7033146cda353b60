package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.Severity;
import dev.hilrig.sensor.selection.SensorSelection;
import dev.hilrig.sensor.selection.SensorSource;
import dev.hilrig.testing.Frames;
import java.io.ByteArrayInputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** All that a log gave, from one sensor of each kind. */
public final class LogContent implements LogSink {
    public final List<byte[]> frames = new ArrayList<>();
    public final List<Long> stampsUs = new ArrayList<>();
    final List<Sample> samples = new ArrayList<>();
    final List<Reference> references = new ArrayList<>();
    final List<String> texts = new ArrayList<>();
    final Map<String, Double> parameters = new HashMap<>();
    final List<Integer> missionItems = new ArrayList<>();
    final List<Long> modes = new ArrayList<>();
    private final SensorSelection selection = new SensorSelection();
    String firmware = "";
    long dateUs;
    double imuLagS;
    long skippedBytes;
    String loss = "";

    public static LogContent of(byte[] bytes) {
        LogContent content = new LogContent();
        Log log = open(bytes);
        log.play(content);
        content.skippedBytes = log.skippedBytes();
        content.loss = log.loss();
        return content;
    }

    public static Log open(byte[] bytes) {
        return Log.of("test", new ByteArrayInputStream(bytes), bytes.length);
    }

    <T> List<T> samples(Class<T> kind) {
        return samples.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        stampsUs.add(hostUs);
        frames.add(Frames.bytes(frame));
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        samples.add(sample.copy());
    }

    @Override
    public void reading(long hostUs, Sample sample, SensorSource source, boolean healthy) {
        if (selection.admits(source, sample, healthy)) {
            sample(hostUs, sample);
        }
    }

    @Override
    public void primary(Sensor sensor, int instance) {
        selection.of(sensor).setPrimary(instance);
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        references.add(new Reference().set(reference));
    }

    @Override
    public void missionItem(int item) {
        missionItems.add(item);
    }

    @Override
    public void mode(int mavAutopilot, long customMode) {
        modes.add(customMode);
    }

    @Override
    public void date(long unixUs) {
        dateUs = unixUs;
    }

    @Override
    public void imuLag(double lagS) {
        imuLagS = lagS;
    }

    @Override
    public void text(long hostUs, Severity severity, String text) {
        texts.add(text);
    }

    @Override
    public void firmware(String description) {
        firmware = description;
    }

    @Override
    public void parameter(String name, double value) {
        parameters.put(name, value);
    }
}
