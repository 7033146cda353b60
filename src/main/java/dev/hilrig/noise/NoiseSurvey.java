package dev.hilrig.noise;

import dev.hilrig.autopilot.ReportPolling;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.bridge.live.LiveBridge;
import dev.hilrig.bridge.live.LiveSettings;
import dev.hilrig.config.InputException;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogSink;
import dev.hilrig.log.LogSinks;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleConsumer;

/**
 * Measures the sensors' noise from a log or a link.
 *
 * @param skipS how much of the start to leave out
 * @param imuRateHz how often the IMU itself is sampled; NaN if that is not known
 */
public record NoiseSurvey(BridgeSettings settings, double skipS, double imuRateHz) {
    private static final long STEP_US = 250_000;
    private static final long LONGEST_SILENCE_US = 10_000_000;
    /** The streams change their rates when they are asked for. */
    private static final double SETTLE_S = 2;

    public NoiseResult ofLog(String source, Log log, DoubleConsumer progress) {
        Bridge bridge = Bridge.listening(settings, navigator());
        NoiseRecorder recorder = new NoiseRecorder(bridge, skipS, imuRateHz);
        log.play(new LogSinks(List.of(bridge, new LoggedState(recorder))), progress);
        return recorder.finish(source, log.format() != Log.Format.TLOG);
    }

    /** Listens for {@code durationS} of the vehicle's time, until the IMU falls silent, or until {@code stop}. */
    public NoiseResult ofLink(LiveSettings link, double durationS, CompletableFuture<?> stop, DoubleConsumer progress) {
        String source = link.address().toString();
        BridgeSettings limited = settings.withLinkBytesPerSecond(link.address().bytesPerSecond());
        double startS = Math.max(skipS, SETTLE_S);
        CompletableFuture<Boolean> silent = new CompletableFuture<>();
        NoiseRecorder recorder;
        try (LiveBridge live = LiveBridge.start(link, (out, drops) -> new Bridge(limited, navigator(), out, drops))) {
            recorder = live.loop().call(() -> new NoiseRecorder(live.bridge(), startS, imuRateHz));
            Runnable step = new Runnable() {
                private long advancedUs = live.loop().nowUs();
                private double elapsedS;

                @Override
                public void run() {
                    long nowUs = live.loop().nowUs();
                    if (recorder.elapsedS() > elapsedS) {
                        if (elapsedS < SETTLE_S) {
                            askForImuRate(live.bridge(), nowUs);
                        }
                        elapsedS = recorder.elapsedS();
                        advancedUs = nowUs;
                        progress.accept(Math.min(1, elapsedS / (startS + durationS)));
                    }
                    if (elapsedS >= startS + durationS || nowUs - advancedUs > LONGEST_SILENCE_US) {
                        silent.complete(elapsedS < startS + durationS);
                    }
                }
            };
            live.loop().every(STEP_US, step);
            CompletableFuture.anyOf(silent, stop, live.loop().failure()).join();
            String trouble = live.link().trouble();
            if (trouble != null && live.loop().call(recorder::elapsedS) == 0) {
                throw new InputException(source + ": " + trouble);
            }
        }
        NoiseResult result = recorder.finish(source, false);
        return silent.getNow(false) ? result.withWarning("The IMU fell silent before the time was up.") : result;
    }

    private static void askForImuRate(Bridge bridge, long nowUs) {
        Vehicle vehicle = bridge.vehicle();
        bridge.send(
                nowUs, ReportPolling.readOf(NoiseRecorder.RATE_PARAMETER, vehicle.systemId(), vehicle.componentId()));
    }

    /** A core needs one, though the recorder puts it aside. */
    private static Navigator navigator() {
        return new Navigator(Filters.createBuiltIn(Filters.DEFAULT), Tuning.defaults());
    }

    /** Takes what an on-board log holds that does not pass through the core. */
    private record LoggedState(NoiseRecorder recorder) implements LogSink {
        @Override
        public void armed(boolean armed) {
            recorder.armed(armed);
        }

        @Override
        public void parameter(String name, double value) {
            recorder.parameter(name, value);
        }

        @Override
        public void accept(long hostUs, Frame frame) {}

        @Override
        public void sample(long hostUs, Sample sample) {}

        @Override
        public void reference(long hostUs, Reference reference) {}
    }
}
