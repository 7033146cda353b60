package dev.hilrig.doctor;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.LogSinks;
import dev.hilrig.log.LoggedOdometry;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.nav.Navigator;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.function.DoubleConsumer;

/** Examines a whole log. */
public final class LogDoctor {
    /** A log that was cut in the middle of its last record has lost up to about this much. */
    private static final int LAST_RECORD_BYTES = 300;

    private LogDoctor() {}

    public static Diagnosis examine(Log log, BridgeSettings settings, Navigator navigator, DoubleConsumer progress) {
        Bridge bridge = Bridge.listening(settings, navigator);
        Examination examination = new Examination(bridge);
        examination.startMeasuring(log.hasHostStamps());
        log.play(
                new LogSinks(List.of(
                        bridge,
                        examination.vibration,
                        new OnboardSink(examination.parameters, examination.odometry, examination.rates))),
                progress);

        Diagnosis diagnosis = new Diagnosis();
        long skipped = log.skippedBytes();
        diagnosis.check(
                skipped <= LAST_RECORD_BYTES,
                "log",
                log.description()
                        + (skipped > 0
                                ? "; " + skipped + " bytes are in no intact record"
                                : log.loss().isEmpty() ? ", whole" : ""),
                "The rest was read. If it is an on-board log, try another SD card.");
        if (!log.loss().isEmpty()) {
            diagnosis.warn("log", log.loss(), "The rest was read. Fetch the log again if you can.");
        }
        if (log.format() == Log.Format.TLOG && !bridge.vehicle().known()) {
            diagnosis.fail("autopilot", "the log ended while waiting for " + bridge.waitingFor(), "");
        } else {
            examination.report(diagnosis);
        }
        return diagnosis;
    }

    /** Takes what an on-board log holds that does not pass through the bridge. */
    private record OnboardSink(ParameterCheck parameters, OdometryCheck odometry, RateCheck rates) implements LogSink {
        @Override
        public void armed(boolean armed) {
            rates.armed(armed);
        }

        @Override
        public void odometry(long hostUs, LoggedOdometry pose) {
            odometry.logged(pose);
        }

        @Override
        public void imuLag(double lagS) {
            odometry.imuLag(lagS);
        }

        @Override
        public void accept(long hostUs, Frame frame) {}

        @Override
        public void sample(long hostUs, Sample sample) {}

        @Override
        public void reference(long hostUs, Reference reference) {}

        @Override
        public void firmware(String description) {
            parameters.firmware(description);
        }

        @Override
        public void parameter(String name, double value) {
            parameters.fusion().put(name, value);
        }
    }
}
