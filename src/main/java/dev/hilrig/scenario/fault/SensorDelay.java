package dev.hilrig.scenario.fault;

import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.VisionSample;
import java.util.ArrayDeque;
import java.util.Deque;

/** Makes one sensor's readings older than their stamps say. For late readings with true stamps, delay the link. */
final class SensorDelay implements SampleSink {
    private final ActiveFault fault;
    private final Sensor sensor;
    private final SampleSink next;
    private final long delayUs;
    private final Deque<Sample> held = new ArrayDeque<>();

    SensorDelay(ActiveFault fault, SampleSink next) {
        this.fault = fault;
        this.next = next;
        sensor = fault.spec.target().sensor();
        delayUs = Math.round(fault.spec.get(FaultParameter.DELAY_TIME) * 1e6);
    }

    @Override
    public void accept(Sample sample) {
        // What is held from before a reboot would never fall due.
        if (!fault.isOn() || (!held.isEmpty() && held.getLast().timeUs - sample.timeUs > 2 * delayUs + 1_000_000)) {
            held.clear();
            next.accept(sample);
        } else if (sample.sensor() != sensor) {
            next.accept(sample);
            if (sample.sensor() == Sensor.IMU) {
                release(sample.timeUs);
            }
        } else {
            Sample late = sample.copy();
            late.timeUs += delayUs;
            held.add(late);
            if (sample instanceof VisionSample pose && pose.lost) {
                fault.touchUnusable();
            } else {
                fault.touch();
            }
            if (sensor == Sensor.IMU) {
                next.accept(SampleEdits.repeat(newestDue(sample.timeUs), sample, fault.spec.target()));
            }
        }
    }

    private void release(long nowUs) {
        while (!held.isEmpty() && held.getFirst().timeUs <= nowUs) {
            next.accept(held.removeFirst());
        }
    }

    /** The IMU drives the clock, so its samples keep their stamps and only their values lag. */
    private Sample newestDue(long nowUs) {
        Sample due = held.removeFirst();
        while (!held.isEmpty() && held.getFirst().timeUs <= nowUs) {
            due = held.removeFirst();
        }
        held.addFirst(due);
        return due;
    }
}
