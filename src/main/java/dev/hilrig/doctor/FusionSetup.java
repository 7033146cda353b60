package dev.hilrig.doctor;

import static dev.hilrig.autopilot.OdometryParameters.EV_CTRL;
import static dev.hilrig.autopilot.OdometryParameters.EXTERNAL_NAV;
import static dev.hilrig.autopilot.OdometryParameters.VISO_TYPE;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.OdometryParameters;
import dev.hilrig.odometry.OdometryIntake;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Whether an autopilot's parameters make it fuse ODOMETRY. */
final class FusionSetup {
    private static final String TOPIC = "ODOMETRY";

    private static final String AID_MASK = "EKF2_AID_MASK";

    private static final List<String> PX4 = List.of(EV_CTRL, AID_MASK);
    private static final List<String> SOURCES = OdometryParameters.sources(1);

    /** Position, heading and velocity, before PX4 1.14. */
    private static final int VISION_BITS = 8 | 16 | 256;

    private static final Set<String> FOR_DIAGNOSIS = Stream.of(Autopilot.values())
            .flatMap(autopilot -> OdometryIntake.parameterNames(autopilot).stream())
            .collect(Collectors.toSet());

    private final Map<String, Integer> values = new HashMap<>();
    private final Map<String, Double> forDiagnosis = new HashMap<>();

    void put(String name, double value) {
        if (FOR_DIAGNOSIS.contains(name)) {
            forDiagnosis.put(name, value);
        }
        if (PX4.contains(name) || SOURCES.contains(name) || name.equals(VISO_TYPE)) {
            values.put(name, (int) value);
        }
    }

    /** A parameter that a diagnosis of odometry uses; NaN if it was not seen. */
    double value(String name) {
        return forDiagnosis.getOrDefault(name, Double.NaN);
    }

    /** The parameters that are still to be read. More of them matter once odometry has been heard. */
    List<String> missing(Autopilot autopilot, boolean heard) {
        List<String> names = new ArrayList<>();
        if (autopilot == Autopilot.PX4 && !values.containsKey(EV_CTRL)) {
            names.addAll(PX4);
        } else if (autopilot == Autopilot.ARDUPILOT) {
            names.add(VISO_TYPE);
            names.addAll(SOURCES);
        }
        names.removeAll(values.keySet());
        if (heard) {
            OdometryIntake.parameterNames(autopilot).stream()
                    .filter(name -> !forDiagnosis.containsKey(name) && !names.contains(name))
                    .forEach(names::add);
        }
        return names;
    }

    /** With odometry on the link, parameters that keep all of it out are a warning. */
    void report(Diagnosis diagnosis, boolean heard) {

        if (values.containsKey(EV_CTRL)) {
            reportBits(diagnosis, heard, EV_CTRL, 15);
        } else if (values.containsKey(AID_MASK)) {
            reportBits(diagnosis, heard, AID_MASK, VISION_BITS);
        } else if (!values.isEmpty()) {
            reportArduPilot(diagnosis, heard);
        } else {
            diagnosis.note(TOPIC, "no parameter was seen that tells whether the autopilot would fuse it", "");
        }
    }

    private void reportBits(Diagnosis diagnosis, boolean heard, String name, int wanted) {
        int value = values.getOrDefault(name, 0);
        conclude(
                diagnosis,
                heard && (name.equals(EV_CTRL) ? value : value & wanted) == 0,
                (value & wanted) != 0,
                (value & wanted) == wanted,
                List.of(name),
                name + "=" + (value | wanted));
    }

    private void reportArduPilot(Diagnosis diagnosis, boolean heard) {
        List<String> seen = new ArrayList<>(SOURCES);
        seen.add(0, VISO_TYPE);
        seen.retainAll(values.keySet());
        boolean listens = values.getOrDefault(VISO_TYPE, 0) != 0;
        List<String> changes = new ArrayList<>(listens ? List.of() : List.of(VISO_TYPE + "=1"));
        List<String> otherwise = SOURCES.stream()
                .filter(name -> values.getOrDefault(name, 0) != EXTERNAL_NAV)
                .toList();
        otherwise.forEach(name -> changes.add(name + "=" + EXTERNAL_NAV));
        conclude(
                diagnosis,
                heard && !OdometryParameters.mayFuse(Autopilot.ARDUPILOT, this::value),
                listens && otherwise.size() < SOURCES.size(),
                changes.isEmpty(),
                seen,
                String.join(", ", changes));
    }

    private void conclude(
            Diagnosis diagnosis, boolean dropped, boolean some, boolean all, List<String> seen, String changes) {
        String shown =
                seen.stream().map(name -> name + "=" + values.get(name)).collect(Collectors.joining(", ", " (", ")"));
        if (all) {
            diagnosis.ok(TOPIC, "the autopilot is set to fuse it" + shown);
        } else {
            diagnosis.add(
                    dropped ? Diagnosis.Level.WARN : Diagnosis.Level.NOTE,
                    TOPIC,
                    (some ? "the autopilot is set to fuse only part of it" : "the autopilot is not set to fuse it")
                            + shown,
                    "To have it fused, set " + changes + " and reboot.");
        }
    }
}
