package dev.hilrig.scenario.audit;

import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.result.FaultResult;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.Subject;
import java.util.EnumMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Everything that one fault reached, each with the time at which it first did. */
final class FaultReach {
    private static final Set<FaultKind> CHANGE_TIMING = Set.of(FaultKind.DROPOUT, FaultKind.DELAY);

    private final Map<Subject, Double> sinceS = new EnumMap<>(Subject.class);

    /** The loop is then closed by the vision sensor, and the autopilot never gets our ODOMETRY. */
    private final boolean sendsVision;

    /** {@code filterTakesIt} is asked only of a sensor's fault. */
    FaultReach(FaultResult result, ScenarioSpec spec, ClosedLoop loop, BooleanSupplier filterTakesIt) {
        sendsVision = spec.sendsVision();
        FaultSpec fault = result.fault();
        double arrivedS = result.arrival().arrivedS();
        switch (fault.target()) {
            case INBOUND, BOTH, AUTOPILOT -> {
                add(arrivedS, Subject.IMU_TIMING, Subject.GPS_TIMING, Subject.ACCELEROMETER);
                addFilter(arrivedS, loop);
            }
            case OUTBOUND -> {
                // The requests for the vehicle's streams go this way too.
                add(arrivedS, Subject.IMU_TIMING, Subject.GPS_TIMING, Subject.OUTPUT_TIMING);
                addOutput(result, loop);
            }
            case VISION -> {
                if (filterTakesIt.getAsBoolean()) {
                    addFilter(arrivedS, loop);
                }
                if (sendsVision) {
                    add(Math.max(result.arrival().leftSensorS(), loop.firstDuring(fault)), Subject.AUTOPILOT);
                }
            }
            case COMMANDS, RC, MOTOR, BATTERY -> add(arrivedS, Subject.AUTOPILOT);
            case ODOMETRY -> {
                if (fault.kind() == FaultKind.DROPOUT) {
                    add(arrivedS, Subject.OUTPUT_TIMING);
                }
                addOutput(result, loop);
            }
            default -> {
                // The rig reads only the first of several sensors.
                if (fault.number() <= 1) {
                    addReadings(result);
                    if (filterTakesIt.getAsBoolean()) {
                        addFilter(arrivedS, loop);
                    }
                }
                if (spec.source().feedsAutopilot() || fault.isSentToAutopilot()) {
                    // The autopilot makes the streams that the rig reads.
                    add(
                            result.arrival().leftSensorS(),
                            Subject.AUTOPILOT,
                            Subject.IMU_TIMING,
                            Subject.GPS_TIMING,
                            Subject.ACCELEROMETER);
                }
            }
        }
    }

    Set<Subject> subjects() {
        return sinceS.keySet();
    }

    /** When it first reached anything that the signal tells about; infinite if it never did. */
    double sinceS(Signal signal) {
        if (signal.origin() instanceof SignalOrigin.FromParameter) {
            return Double.POSITIVE_INFINITY;
        }
        return signal.subjects().stream()
                .mapToDouble(subject -> sinceS.getOrDefault(subject, Double.POSITIVE_INFINITY))
                .min()
                .orElseThrow();
    }

    private void addReadings(FaultResult result) {
        FaultSpec fault = result.fault();
        double arrivedS = result.arrival().arrivedS();
        Sensor sensor = fault.target().sensor();
        if (sensor == Sensor.GPS && CHANGE_TIMING.contains(fault.kind())) {
            // Reports without a fix count towards the rate too.
            add(result.arrival().hiddenBy().isEmpty() ? result.fromS() : arrivedS, Subject.GPS_TIMING);
        } else if (sensor == Sensor.IMU && fault.kind() == FaultKind.DROPOUT) {
            add(arrivedS, Subject.IMU_TIMING, Subject.ACCELEROMETER);
        } else if (sensor == Sensor.IMU && fault.target() != FaultTarget.GYRO) {
            add(arrivedS, Subject.ACCELEROMETER);
        }
    }

    /** The filter remembers, so the loop may close after the fault has ended. */
    private void addFilter(double timeS, ClosedLoop loop) {
        add(timeS, Subject.FILTER, Subject.OUTPUT_TIMING, Subject.OUTPUT_CONTENT);
        if (!sendsVision && loop.wasClosedAfter(timeS)) {
            add(timeS, Subject.AUTOPILOT);
        }
    }

    private void addOutput(FaultResult result, ClosedLoop loop) {
        add(result.arrival().arrivedS(), Subject.OUTPUT_CONTENT);
        if (!sendsVision) {
            add(Math.max(result.arrival().arrivedS(), loop.firstDuring(result.fault())), Subject.AUTOPILOT);
        }
    }

    private void add(double timeS, Subject... subjects) {
        for (Subject subject : subjects) {
            if (Double.isFinite(timeS)) {
                sinceS.merge(subject, timeS, Math::min);
            }
        }
    }
}
