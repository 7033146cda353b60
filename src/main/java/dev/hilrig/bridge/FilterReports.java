package dev.hilrig.bridge;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.DebugFloatArray;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What no pose message holds, as DEBUG_FLOAT_ARRAY: a filter's biases, and what became of each measurement. A bridge under test
 * writes them, and the rig reads them from any estimator. {@code docs/estimator.md} gives the layout.
 */
public final class FilterReports {
    public static final String GYRO_BIAS = "gyro_bias";
    public static final String ACCEL_BIAS = "accel_bias";
    public static final String MAG_BIAS = "mag_bias";

    private static final String[] BIASES = {GYRO_BIAS, ACCEL_BIAS, MAG_BIAS};
    private static final long OLDEST_BIAS_US = 1_500_000;
    private static final Aid[] AIDS = Aid.values();
    private static final AidStatus.Outcome[] OUTCOMES = AidStatus.Outcome.values();

    private final long[] biasHeardUs = new long[BIASES.length];
    private final DebugFloatArray message = new DebugFloatArray();
    private final AidStatus[] statuses = Stream.of(AIDS).map(AidStatus::new).toArray(AidStatus[]::new);

    /** The result is reused. */
    public Message ofBias(long timeUs, String name, Vec3 bias) {
        return fill(timeUs, name, bias.x, bias.y, bias.z, 0, 0, 0);
    }

    /** The result is reused. */
    public Message ofMeasurement(AidStatus status) {
        return fill(
                status.timeUs,
                status.aid.name(),
                status.outcome.ordinal(),
                status.dimension,
                status.nis,
                status.testRatio,
                status.innovation.norm(),
                Double.isNaN(status.postFitRatio) ? 0 : status.postFitRatio);
    }

    /** Puts a bias into {@code estimate}, and returns a measurement's status, which is reused. Null for all but a measurement. */
    public @Nullable AidStatus read(long nowUs, Frame frame, Estimate estimate) {
        message.decode(frame);
        for (int i = 0; i < BIASES.length; i++) {
            if (message.isNamed(BIASES[i])) {
                biasOf(estimate, i).set(message.data[0], message.data[1], message.data[2]);
                biasHeardUs[i] = nowUs;
            }
        }
        double[] data = message.data;
        for (AidStatus status : statuses) {
            if (message.isNamed(status.aid.name()) && data[0] >= 0 && data[0] < OUTCOMES.length) {
                status.dimension = (int) data[1];
                status.nis = data[2];
                status.testRatio = data[3];
                status.innovation.set(data[4], 0, 0);
                status.postFitRatio = data[5] == 0 ? Double.NaN : data[5];
                status.recordOutcome(message.timeUs, OUTCOMES[(int) data[0]]);
                return status;
            }
        }
        return null;
    }

    /** A bias that is no longer reported is not known. */
    public void forgetOldBiases(long nowUs, Estimate estimate) {
        for (int i = 0; i < BIASES.length; i++) {
            if (Math.abs(nowUs - biasHeardUs[i]) > OLDEST_BIAS_US) {
                biasOf(estimate, i).fill(Double.NaN);
            }
        }
    }

    private static Vec3 biasOf(Estimate estimate, int index) {
        return index == 0 ? estimate.gyroBiasRadS : index == 1 ? estimate.accelBiasMS2 : estimate.magBiasGauss;
    }

    private Message fill(long timeUs, String name, double... values) {
        message.timeUs = timeUs;
        message.setName(name);
        System.arraycopy(values, 0, message.data, 0, values.length);
        return message;
    }
}
