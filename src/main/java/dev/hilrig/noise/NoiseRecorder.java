package dev.hilrig.noise;

import dev.hilrig.autopilot.ParameterValue;
import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.HighresImu;
import dev.hilrig.mavlink.message.RawImu;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import java.util.LinkedHashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Watches a core's samples, and keeps the longest stretch in which the vehicle stood still. */
final class NoiseRecorder implements BridgeObserver {
    /** PX4's parameter for how many samples its IMU gives each second. */
    static final String RATE_PARAMETER = "IMU_INTEG_RATE";

    private static final double LONGEST_GAP_S = 10;
    private static final double SHORTEST_STRETCH_S = 5;

    private final Bridge bridge;
    private final double skipS;
    private final RawImu rawImu = new RawImu();
    private final ScaledImu scaledImu = new ScaledImu();
    private final HighresImu highresImu = new HighresImu();
    private final Set<String> interruptions = new LinkedHashSet<>();
    private SampleBlock block = new SampleBlock();
    private @Nullable StillStretch current;
    private @Nullable StillStretch best;
    private long lastImuUs = -1;
    private double elapsedS;
    private double blockStartS;
    private double temperatureC = Double.NaN;
    private double imuRateHz;
    private boolean loggedAsArmed;

    /** The rate is that of the IMU itself, or NaN if the user did not give it. */
    NoiseRecorder(Bridge bridge, double skipS, double imuRateHz) {
        this.bridge = bridge;
        this.skipS = skipS;
        this.imuRateHz = imuRateHz;
        bridge.replaceNavigator();
        bridge.addObserver(this);
        bridge.sensors().selection().onChange(change -> interrupt("another sensor took over"));
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (!bridge.vehicle().sent(frame)) {
            return;
        }
        String inUse = bridge.sensors().imuMessage();
        if (frame.messageId() == HighresImu.ID && inUse.equals("HIGHRES_IMU")) {
            highresImu.decode(frame);
            temperature(highresImu.instance, highresImu.temperatureC);
        } else if (frame.messageId() == RawImu.ID && inUse.equals("RAW_IMU")) {
            rawImu.decode(frame);
            temperature(rawImu.instance, rawImu.temperatureCdeg / 100.0);
        } else if (frame.messageId() == ScaledImu.ID && inUse.equals("SCALED_IMU")) {
            scaledImu.decode(frame);
            temperature(0, scaledImu.temperatureCdeg / 100.0);
        } else if (frame.messageId() == ParameterValue.ID) {
            parameter(
                    ParameterValue.name(frame),
                    ParameterValue.value(frame, bridge.vehicle().autopilot()));
        }
    }

    private void temperature(int instance, double valueC) {
        // Zero stands for a sensor without a thermometer.
        if (instance == 0 && valueC != 0) {
            temperatureC = valueC;
        }
    }

    void parameter(String name, double value) {
        if (RATE_PARAMETER.equals(name) && Double.isNaN(imuRateHz) && value > 0) {
            imuRateHz = value;
        }
    }

    void armed(boolean armed) {
        loggedAsArmed = armed;
    }

    @Override
    public void rebooted(long hostUs) {
        interrupt("the vehicle rebooted");
        lastImuUs = -1;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            double intervalS = lastImuUs < 0 ? 0 : (double) (sample.timeUs - lastImuUs) / 1e6;
            lastImuUs = sample.timeUs;
            elapsedS += Math.max(0, intervalS);
            if (intervalS > LONGEST_GAP_S) {
                interrupt("the stream stopped for a while");
            }
        }
        if (elapsedS < skipS) {
            blockStartS = elapsedS;
            return;
        }
        block.add(sample);
        if (block.isFull()) {
            closeBlock();
        }
    }

    private void closeBlock() {
        String message = bridge.sensors().imuMessage();
        if (current == null) {
            current = new StillStretch(message, blockStartS);
        }
        if (loggedAsArmed || bridge.vehicle().armed()) {
            interrupt("the vehicle was armed");
        } else if (!message.equals(current.message)) {
            interrupt("another sensor took over");
        } else if (block.moves() || !current.isContinuedBy(block)) {
            interrupt("the vehicle moved or shook");
        } else {
            current.add(block, elapsedS, temperatureC);
            startBlock();
        }
    }

    private void startBlock() {
        block = new SampleBlock();
        blockStartS = elapsedS;
    }

    private void interrupt(String why) {
        if (elapsedS > skipS) {
            interruptions.add(why);
        }
        endStretch();
        startBlock();
    }

    private void endStretch() {
        StillStretch ended = current;
        current = null;
        if (ended == null || ended.durationS() < SHORTEST_STRETCH_S || !ended.gyro.usable()) {
            return;
        }
        if (best == null
                || best.shakesBeside(ended)
                || (ended.durationS() > best.durationS() && !ended.shakesBeside(best))) {
            best = ended;
        }
    }

    /** By the IMU's stamps. */
    double elapsedS() {
        return elapsedS;
    }

    /** An on-board log has no heartbeats to wait for. */
    NoiseResult finish(String source, boolean isOnBoard) {
        endStretch();
        String why = String.join(", and ", interruptions);
        if (lastImuUs < 0) {
            throw new InputException(source + ": no IMU samples came"
                    + (isOnBoard || bridge.waitingFor().isEmpty() ? "" : " while waiting for " + bridge.waitingFor()));
        } else if (best == null) {
            throw new InputException(source + ": no noise can be measured, because "
                    + (why.isEmpty() ? "the recording is too short" : why)
                    + "; it takes 5 s at rest and disarmed at the very least, and half an hour for every figure");
        }
        return new NoiseAnalysis(best, imuRateHz).result(source, why);
    }
}
