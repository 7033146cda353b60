package dev.hilrig.scenario.autopilot;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.config.Units;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.sensor.GpsSample;
import java.util.Set;
import java.util.function.DoubleSupplier;

/**
 * Watches the telemetry for the effect of a fault that was sent to the autopilot. An autopilot may accept the request and do nothing,
 * or lack that sensor, so only what is seen counts.
 */
final class SensorEffect {
    private static final Set<FaultKind> SILENCES = Set.of(FaultKind.DROPOUT, FaultKind.FREEZE, FaultKind.NO_FIX);
    private static final Set<FaultKind> JUMPS = Set.of(FaultKind.BIAS, FaultKind.GLITCH);
    private static final double STILL_S = 1;

    /** A fault that is sent again, as after a reboot, takes a moment to show. */
    private static final double LONGEST_LAPSE_S = 3;

    private static final int SYS_STATUS = 1;
    private static final double METRES_PER_E7 = 0.0111;

    private final Run run;
    private final FaultSpec fault;
    private final DoubleSupplier clockS;
    private final String message;
    private final int messageId;
    private final Vec3 reading = new Vec3().fill(Double.NaN);
    private final Vec3 change = new Vec3();
    private double stamp;
    private double cosLatitude = Double.NaN;
    private double changedS = Double.NEGATIVE_INFINITY;
    private double heardS = Double.NEGATIVE_INFINITY;
    private double startS = Double.NaN;
    private double silencedS = Double.NaN;
    private double recoveredS = Double.NaN;
    private boolean on;
    private boolean wasChanging;
    private boolean hasFix;
    private boolean healthy;
    private boolean seen;

    SensorEffect(Run run, FaultSpec fault, VehicleSession session, Autopilot autopilot) {
        this.run = run;
        this.fault = fault;
        clockS = session.feed()::timeS;
        String suffix = fault.number() > 1 ? Integer.toString(fault.number()) : "";
        message = switch (fault.target()) {
            case GPS -> suffix.isEmpty() ? "GPS_RAW_INT" : "GPS2_RAW";
            case BAROMETER -> "SCALED_PRESSURE" + suffix;
            default -> suffix.isEmpty() && autopilot == Autopilot.ARDUPILOT ? "RAW_IMU" : "SCALED_IMU" + suffix;
        };
        messageId = MessageCatalog.idOf(message);
        session.pilot().alsoStream(messageId, SYS_STATUS);
        Vehicle vehicle = session.feed().vehicle();
        session.listen((hostUs, frame) -> {
            if (vehicle.known() && vehicle.sent(frame)) {
                hear(frame);
            }
        });
    }

    static void check(ScenarioSpec spec) {
        for (FaultSpec fault : spec.faults()) {
            if (fault.isSentToAutopilot() && !SILENCES.contains(fault.kind()) && !JUMPS.contains(fault.kind())) {
                throw fault.location()
                        .error(
                                "the rig could not see whether the autopilot brings this about; with \"via: autopilot\" or a \"number\""
                                        + " a fault is a dropout, freeze, no_fix, bias or glitch");
            }
        }
    }

    void begin() {
        startS = clockS.getAsDouble();
        wasChanging = startS - changedS < STILL_S;
        on = true;
    }

    void end() {
        on = false;
    }

    /** Asked once, at the end. {@code answer} is what the autopilot made of the request, as a clause or nothing. */
    boolean wasSeen(String answer) {
        if (!Double.isNaN(recoveredS)) {
            run.log()
                    .invalidate(fault.location().brief() + ": the fault " + fault.name() + " did not last: " + message
                            + " showed a working sensor again from " + Units.format(recoveredS, "s"));
        } else if (!seen && !Double.isNaN(startS)) {
            run.log()
                    .invalidate(fault.location().brief() + ": the fault " + fault.name() + " was sent to the autopilot"
                            + answer + ", but "
                            + (Double.isInfinite(heardS)
                                    ? "it sends no " + message + " to show that sensor"
                                    : message + " did not show its effect"));
        }
        return seen;
    }

    private void hear(Frame frame) {
        boolean silences = on && SILENCES.contains(fault.kind());
        if (frame.messageId() == messageId) {
            read(AnyMessage.of(frame), silences);
        } else if (frame.messageId() == SYS_STATUS) {
            int bit = switch (fault.target()) {
                case GPS -> 1 << 5;
                case BAROMETER -> 1 << 3;
                default -> 1 << 2;
            };
            boolean was = healthy;
            healthy = ((long) AnyMessage.of(frame).get("onboard_control_sensors_health") & bit) != 0;
            seen |= silences && fault.number() == 0 && was && !healthy;
        }
        double nowS = clockS.getAsDouble();
        boolean still = nowS - Math.max(changedS, startS) >= STILL_S;
        seen |= silences && wasChanging && still;
        if (!silences) {
            return;
        } else if (still || (fault.target() == FaultTarget.GPS && !hasFix)) {
            silencedS = nowS;
        } else if (nowS - silencedS > LONGEST_LAPSE_S && Double.isNaN(recoveredS)) {
            recoveredS = silencedS;
        }
    }

    private void read(AnyMessage report, boolean silences) {
        heardS = clockS.getAsDouble();
        Vec3 now = valueOf(report);
        Vec3 step = now.copy().subtract(reading);
        // The second difference takes the vehicle's own motion out.
        seen |= on
                && JUMPS.contains(fault.kind())
                && step.distance(change) >= fault.size().toVec3().norm() / 2;
        boolean isGps = fault.target() == FaultTarget.GPS;
        double newStamp = isGps && fault.kind() == FaultKind.DROPOUT ? report.get("time_usec") : 0;
        if (step.norm() > 0 || newStamp != stamp) {
            changedS = heardS;
            change.set(step);
        }
        stamp = newStamp;
        reading.set(now);
        boolean had = hasFix;
        hasFix = isGps && report.get("fix_type") >= GpsSample.FIX_3D;
        seen |= silences && had && !hasFix;
    }

    /** In the unit of the fault's size. */
    private Vec3 valueOf(AnyMessage report) {
        return switch (fault.target()) {
            case GPS ->
                new Vec3(
                        report.get("lat") * METRES_PER_E7,
                        report.get("lon") * METRES_PER_E7 * eastScale(report),
                        report.get("alt") / 1000);
            case BAROMETER -> new Vec3(report.get("press_abs") * 100, 0, 0);
            default -> new Vec3(report.get("xmag"), report.get("ymag"), report.get("zmag")).scale(1e-3);
        };
    }

    /** Fixed by the first fix, since a change of scale would look like a jump. */
    private double eastScale(AnyMessage report) {
        if (Double.isNaN(cosLatitude) && report.get("fix_type") >= GpsSample.FIX_3D) {
            cosLatitude = StrictMath.cos(Math.toRadians(report.get("lat") * 1e-7));
        }
        return cosLatitude;
    }
}
