package dev.hilrig.log;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.Severity;
import dev.hilrig.sensor.VibrationMetric;
import dev.hilrig.sensor.selection.SensorSource;
import java.util.List;

/** Gives one reading of a log to several sinks. */
public final class LogSinks implements LogSink {
    private final LogSink[] sinks;
    private String firmware = "";

    public LogSinks(List<? extends LogSink> sinks) {
        this.sinks = sinks.toArray(LogSink[]::new);
    }

    /** The last firmware description in the log so far; empty if none. */
    public String firmware() {
        return firmware;
    }

    @Override
    public void accept(long hostUs, Frame frame) {
        for (LogSink sink : sinks) {
            sink.accept(hostUs, frame);
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        for (LogSink sink : sinks) {
            sink.sample(hostUs, sample);
        }
    }

    @Override
    public void reading(long hostUs, Sample sample, SensorSource source, boolean healthy) {
        for (LogSink sink : sinks) {
            sink.reading(hostUs, sample, source, healthy);
        }
    }

    @Override
    public void primary(Sensor sensor, int instance) {
        for (LogSink sink : sinks) {
            sink.primary(sensor, instance);
        }
    }

    @Override
    public void unread(UnreadName name) {
        for (LogSink sink : sinks) {
            sink.unread(name);
        }
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        for (LogSink sink : sinks) {
            sink.reference(hostUs, reference);
        }
    }

    @Override
    public void odometry(long hostUs, LoggedOdometry odometry) {
        for (LogSink sink : sinks) {
            sink.odometry(hostUs, odometry);
        }
    }

    @Override
    public void date(long unixUs) {
        for (LogSink sink : sinks) {
            sink.date(unixUs);
        }
    }

    @Override
    public void imuLag(double lagS) {
        for (LogSink sink : sinks) {
            sink.imuLag(lagS);
        }
    }

    @Override
    public void vibration(long timeUs, VibrationMetric metric, double levelMS2, double clipCount) {
        for (LogSink sink : sinks) {
            sink.vibration(timeUs, metric, levelMS2, clipCount);
        }
    }

    @Override
    public void text(long hostUs, Severity severity, String text) {
        for (LogSink sink : sinks) {
            sink.text(hostUs, severity, text);
        }
    }

    @Override
    public void firmware(String description) {
        firmware = description;
        for (LogSink sink : sinks) {
            sink.firmware(description);
        }
    }

    @Override
    public void parameter(String name, double value) {
        for (LogSink sink : sinks) {
            sink.parameter(name, value);
        }
    }

    @Override
    public void commit(String gitHash) {
        for (LogSink sink : sinks) {
            sink.commit(gitHash);
        }
    }

    @Override
    public void mode(int mavAutopilot, long customMode) {
        for (LogSink sink : sinks) {
            sink.mode(mavAutopilot, customMode);
        }
    }

    @Override
    public void armed(boolean armed) {
        for (LogSink sink : sinks) {
            sink.armed(armed);
        }
    }

    @Override
    public void landed(boolean landed) {
        for (LogSink sink : sinks) {
            sink.landed(landed);
        }
    }

    @Override
    public void missionItem(int item) {
        for (LogSink sink : sinks) {
            sink.missionItem(item);
        }
    }

    @Override
    public void home(double latDeg, double lonDeg) {
        for (LogSink sink : sinks) {
            sink.home(latDeg, lonDeg);
        }
    }
}
