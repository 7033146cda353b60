package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.SystemTime;
import dev.hilrig.mavlink.message.Timesync;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.Percentiles;

/** Compares the vehicle's clocks with each other and with the host's. */
final class ClockCheck implements HealthCheck {
    private static final long LONGEST_STEP_US = 5_000_000;
    private static final double SPEED_TOLERANCE = 0.1;

    /** PX4 does not synchronise its clock over a slower round trip. */
    private static final double SLOWEST_ROUND_TRIP_S = 0.01;

    private final Bridge bridge;
    private final SystemTime systemTime = new SystemTime();
    private final Timesync timesync = new Timesync();
    private final Percentiles roundTripsS = new Percentiles();
    private long askedNs;
    private long lastUs = -1;
    private long lastHostUs;
    private long vehicleElapsedUs;
    private long hostElapsedUs;
    private double dateOffsetS = Double.NaN;

    /** False where there is no host's clock to compare with. */
    boolean hostStamps;

    ClockCheck(Bridge bridge) {
        this.bridge = bridge;
    }

    void askTime(long hostUs) {
        Timesync request = new Timesync();
        askedNs = hostUs * 1000;
        request.ts1Ns = askedNs;
        bridge.send(hostUs, request);
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (!bridge.vehicle().sent(frame)) {
            return;
        }
        if (frame.messageId() == SystemTime.ID) {
            systemTime.decode(frame);
            dateOffsetS = systemTime.timeUnixUs > 0 ? (systemTime.timeUnixUs - hostUs) / 1e6 : dateOffsetS;
        } else if (frame.messageId() == Timesync.ID && askedNs != 0) {
            timesync.decode(frame);
            long ageUs = hostUs - timesync.ts1Ns / 1000;
            if (timesync.tc1Ns != 0 && timesync.ts1Ns <= askedNs && ageUs >= 0 && ageUs < LONGEST_STEP_US) {
                roundTripsS.add(ageUs / 1e6);
            }
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            long stepUs = sample.timeUs - lastUs;
            if (lastUs >= 0
                    && stepUs > 0
                    && stepUs < LONGEST_STEP_US
                    && Math.abs(hostUs - lastHostUs) < LONGEST_STEP_US) {
                vehicleElapsedUs += stepUs;
                hostElapsedUs += hostUs - lastHostUs;
            }
            lastUs = sample.timeUs;
            lastHostUs = hostUs;
        }
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (bridge.vehicle().reboots() > 0) {
            diagnosis.warn(
                    "reboots",
                    "the vehicle's clock started again; times: "
                            + bridge.vehicle().reboots(),
                    "Unless you restarted it, check its power supply.");
        }
        if (!bridge.vehicle().known() || hostElapsedUs <= 0) {
            return;
        }
        String date = Double.isNaN(dateOffsetS)
                ? "it does not know the date"
                : say("its date is %.3f s %s the host's", Math.abs(dateOffsetS), side(dateOffsetS));
        diagnosis.ok("clock", say("up for %.1f s", lastUs / 1e6) + (hostStamps ? "; " + date : ""));
        double speed = (double) vehicleElapsedUs / hostElapsedUs;
        if (hostStamps && Math.abs(speed - 1) > SPEED_TOLERANCE) {
            diagnosis.note(
                    "clock", say("it runs at %.2f times the host's speed; estimates go by the vehicle's", speed), "");
        }
        long bootOffsetUs = bridge.sensors().bootOffsetUs();
        long gpsOffsetUs = bridge.sensors().gpsOffsetUs();
        reportOffset(diagnosis, "SCALED_PRESSURE", bootOffsetUs);
        reportOffset(diagnosis, "GPS_RAW_INT", gpsOffsetUs == bootOffsetUs ? 0 : gpsOffsetUs);
        if (roundTripsS.count() > 0) {
            diagnosis.check(
                    roundTripsS.at(50) <= SLOWEST_ROUND_TRIP_S,
                    "round trip",
                    say("TIMESYNC is answered in %s ms (median)", RateCheck.millis(roundTripsS.at(50))),
                    "Estimates arrive that late, and above 10 ms PX4 cannot match our stamps to its clock.");
        }
    }

    private static void reportOffset(Diagnosis diagnosis, String message, long offsetUs) {
        if (offsetUs != 0) {
            diagnosis.note(
                    "clock",
                    say(
                            "%s is stamped %.1f s %s the IMU; hilrig makes up for it",
                            message, Math.abs(offsetUs / 1e6), side((double) offsetUs)),
                    "");
        }
    }

    private static String side(double offset) {
        return offset < 0 ? "behind" : "ahead of";
    }
}
