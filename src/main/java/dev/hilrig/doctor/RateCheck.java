package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.DisplayUnit;
import dev.hilrig.signal.ImuPauses;
import dev.hilrig.signal.Percentiles;

/** Measures each sensor's rate of new samples on the vehicle's clock, and the IMU's jitter. */
final class RateCheck implements HealthCheck {
    private static final double SLOWEST_GOOD_IMU_HZ = 45;
    private static final double LONGEST_GOOD_GAP_S = 0.1;
    private static final double WORST_ARRIVAL_JITTER_S = 0.02;
    private static final double GAP_IN_INTERVALS = 3;
    private static final double STOPPED_AFTER_S = 5;

    private final Bridge bridge;
    boolean hostStamps;
    private final long[] counts = new long[Sensor.values().length];

    /** What {@link #elapsedS} was at each sensor's newest sample. */
    private final double[] newestS = new double[counts.length];

    private final Percentiles intervalsS = new Percentiles();
    private final Percentiles arrivalJitterS = new Percentiles();
    private final ImuPauses pauses = new ImuPauses();
    private long lastHostUs;
    private double elapsedS;
    private double longestS;

    // What an on-board log says of the arming: now, and at all times since the last IMU sample.
    private boolean armed;
    private boolean armedThroughout;
    private boolean pausedWhileArmed;

    RateCheck(Bridge bridge) {
        this.bridge = bridge;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (!(sample instanceof ImuSample)) {
            // Elapsed time comes from the IMU's stamps, so samples are not counted while the IMU has stopped.
            if (!bridge.vehicle().imuStopped()) {
                counts[sample.sensor().ordinal()]++;
                newestS[sample.sensor().ordinal()] = elapsedS;
            }
            return;
        }
        int pausesBefore = pauses.count();
        double intervalS = pauses.add(sample.timeUs);
        pausedWhileArmed |= armedThroughout && pauses.count() > pausesBefore;
        armedThroughout = armed;
        if (!Double.isNaN(intervalS)) {
            elapsedS += intervalS;
            longestS = Math.max(longestS, intervalS);
            intervalsS.add(intervalS);
            arrivalJitterS.add(Math.abs((hostUs - lastHostUs) / 1e6 - intervalS));
        }
        lastHostUs = hostUs;
    }

    @Override
    public void rebooted(long hostUs) {
        pauses.rebooted();
    }

    /** Takes the arming from an on-board log. */
    void armed(boolean isArmed) {
        armed = isArmed;
        armedThroughout &= isArmed;
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (intervalsS.count() == 0) {
            diagnosis.fail(
                    "IMU",
                    "no IMU samples with advancing stamps",
                    "hilrig needs RAW_IMU, HIGHRES_IMU or SCALED_IMU; in a ULog sensor_combined, and in a DataFlash log IMU."
                            + " On PX4 use an onboard link, such as UDP port 14540.");
            return;
        }
        String message = bridge.sensors().imuMessage();
        double rateHz = pauses.rateHz();
        diagnosis.check(
                rateHz >= SLOWEST_GOOD_IMU_HZ,
                "IMU rate",
                say("%s at %s Hz", message.isEmpty() ? "logged" : message, DisplayUnit.digits(rateHz)),
                "Below 50 Hz the motion between samples is lost, and the estimate leans on GPS. "
                        + (message.isEmpty()
                                ? "Log the IMU faster: see LOG_BITMASK on ArduPilot, or SDLOG_PROFILE on PX4."
                                : "Use USB, a fast serial port or the on-board log rather than a telemetry radio."));
        if (bridge.vehicle().imuStopped()) {
            diagnosis.fail(
                    "IMU",
                    say(
                            "it stopped %.0f s before the vehicle's other messages",
                            bridge.vehicle().imuSilenceS()),
                    "A ground station may have turned the stream off; if not, the sensor or its clock has failed.");
        }
        reportPauses(diagnosis);
        reportJitter(diagnosis);
        reportRate(diagnosis, Sensor.MAGNETOMETER, "compass rate", "Heading is then found only from motion with GPS.");
        reportRate(diagnosis, Sensor.BAROMETER, "baro rate", "Height then comes from GPS alone.");
        reportRate(diagnosis, Sensor.GPS, "GPS rate", "There is then attitude and height, but no position.");
    }

    private void reportPauses(Diagnosis diagnosis) {
        if (pauses.count() == 0) {
            return;
        }
        String text = "the samples stop " + pauses.description() + ", which the rates leave out";
        if (bridge.vehicle().known()) {
            diagnosis.warn("IMU pauses", text, "The link, the stream or the recording was interrupted.");
        } else if (pausedWhileArmed) {
            diagnosis.warn(
                    "IMU pauses", text, "The vehicle was armed, so a part of the flight is missing from the log.");
        } else {
            diagnosis.note("IMU pauses", text, "Autopilots usually log only while they are armed.");
        }
    }

    private void reportJitter(Diagnosis diagnosis) {
        double usualS = intervalsS.at(50);
        diagnosis.check(
                longestS <= Math.max(LONGEST_GOOD_GAP_S, GAP_IN_INTERVALS * usualS),
                "IMU jitter",
                say(
                        "stamps are %s ms apart; 99 %% within %s ms, longest gap %s ms",
                        millis(usualS), millis(intervalsS.at(99)), millis(longestS)),
                "The filter must guess the motion in a gap. "
                        + (bridge.vehicle().known()
                                ? "Look for loss or a full link."
                                : "Look for a slow SD card or a busy autopilot."));
        if (hostStamps) {
            double jitterS = arrivalJitterS.at(99);
            diagnosis.check(
                    jitterS <= Math.max(WORST_ARRIVAL_JITTER_S, usualS),
                    "arrival",
                    say("99 %% of IMU intervals on the host are within %s ms of the vehicle's", millis(jitterS)),
                    "Samples come in bursts, which makes estimates late but not wrong. Look for a busy host, Wi-Fi, or a"
                            + " USB serial adapter's latency timer.");
        }
    }

    private void reportRate(Diagnosis diagnosis, Sensor sensor, String topic, String without) {
        long count = counts[sensor.ordinal()];
        double activeS = newestS[sensor.ordinal()];
        if (count == 0) {
            diagnosis.note(topic, "no samples", without);
        } else if (elapsedS - activeS > STOPPED_AFTER_S + GAP_IN_INTERVALS * activeS / count) {
            diagnosis.warn(topic, say("no samples in the last %.0f s of %.0f", elapsedS - activeS, elapsedS), without);
        } else {
            diagnosis.ok(topic, DisplayUnit.digits(count / elapsedS) + " Hz, not counting repeats");
        }
    }

    static String millis(double seconds) {
        return say("%.1f", 1000 * seconds);
    }
}
