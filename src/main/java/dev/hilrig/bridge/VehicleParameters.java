package dev.hilrig.bridge;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.inbound.SensorDecoder;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.selection.SensorSelection;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

/** Applies what the autopilot's parameters tell about the vehicle's sensors, where the tuning is silent. */
final class VehicleParameters {
    private static final List<String> AXES = List.of("X", "Y", "Z");
    private static final String TRIM = "AHRS_TRIM_";

    /** For each receiver, the names of its antenna's offset without the axis, in the releases of both autopilots. */
    private static final List<List<String>> ANTENNAS = List.of(
            List.of("GPS1_POS_", "GPS_POS1_", "EKF2_GPS_POS_", "SENS_GPS0_OFF", "SENS_GNSS0_OFF"),
            List.of("GPS2_POS_", "GPS_POS2_", "EKF2_GPS_POS_", "SENS_GPS1_OFF", "SENS_GNSS1_OFF"));

    private static final List<String> COMPASS_USE = List.of("COMPASS_USE", "COMPASS_USE2", "COMPASS_USE3");

    private static final List<String> ARDUPILOT = names(
            List.of(
                    "BARO_PRIMARY",
                    "GND_PRIMARY",
                    "BARO_SPEC_GRAV",
                    "GND_SPEC_GRAV",
                    "COMPASS_DEC",
                    "COMPASS_PRIMARY",
                    "GPS_PRIMARY",
                    "GPS2_TYPE",
                    "GPS_TYPE2",
                    "COMPASS_USE",
                    "COMPASS_USE2",
                    "COMPASS_USE3"),
            List.of(TRIM, "GPS1_POS_", "GPS_POS1_", "GPS2_POS_", "GPS_POS2_"));
    private static final List<String> PX4 = names(
            List.of("EKF2_MAG_DECL", "EKF2_GPS_YAW_OFF", "SENS_GPS_PRIME", "GPS_2_CONFIG"),
            List.of("EKF2_GPS_POS_", "SENS_GPS0_OFF", "SENS_GPS1_OFF", "SENS_GNSS0_OFF", "SENS_GNSS1_OFF"));

    static final List<String> KNOWN =
            Stream.concat(ARDUPILOT.stream(), PX4.stream()).toList();

    // Values beyond these are damage.
    private static final double MAX_TRIM_RAD = 0.5;
    private static final double MAX_ANTENNA_M = 50;

    private final Map<String, Double> values = new HashMap<>();
    private final Navigator navigator;
    private final SensorDecoder sensors;
    private final SensorSelection selection;
    private final boolean takesTrim;
    private final boolean takesAntenna;
    private final Vec3[] antennasM = {new Vec3(), new Vec3()};
    private final Vec3 trimRad = new Vec3();
    private double headingOffsetRad;
    private boolean hasSecondReceiver;

    VehicleParameters(Navigator navigator, SensorDecoder sensors) {
        this.navigator = navigator;
        this.sensors = sensors;
        selection = sensors.selection();
        Tuning tuning = navigator.tuning();
        takesTrim = Stream.of("roll", "pitch", "yaw").noneMatch(key -> tuning.sets("imu", key));
        takesAntenna = !tuning.sets("gps", "antenna");
    }

    /** The parameters to ask this autopilot for, in order. */
    static List<String> namesFor(Autopilot autopilot) {
        return autopilot == Autopilot.ARDUPILOT ? ARDUPILOT : autopilot == Autopilot.PX4 ? PX4 : List.of();
    }

    /** Whether to ask for one. The other axes of a vector are asked for only once its first has shown that it exists. */
    boolean wants(String name) {
        String stem = name.substring(0, name.length() - 1);
        boolean laterAxis = (name.endsWith("Y") || name.endsWith("Z")) && !name.endsWith("PRIMARY");
        return !values.containsKey(name) && (!laterAxis || values.containsKey(stem + "X"));
    }

    /** Takes any parameter. An on-board log's reader has applied the trim already. */
    void put(String name, double value, boolean fromLink) {
        if (!Double.isFinite(value) || !KNOWN.contains(name)) {
            return;
        }
        values.put(name, value);
        switch (name) {
            case "COMPASS_DEC" -> navigator.setDeclination(value);
            case "EKF2_MAG_DECL" -> navigator.setDeclination(Math.toRadians(value));
            case "EKF2_GPS_YAW_OFF" -> headingOffsetRad = Math.toRadians(value);
            case "GPS2_TYPE", "GPS_TYPE2", "GPS_2_CONFIG" -> hasSecondReceiver = value > 0;
            case "BARO_PRIMARY", "GND_PRIMARY" -> selection.nameBarometer(instance(value));
            case "GPS_PRIMARY", "SENS_GPS_PRIME" -> selection.of(Sensor.GPS).setPrimary(value == 1 ? 1 : 0);
            case "BARO_SPEC_GRAV", "GND_SPEC_GRAV" ->
                selection.setSpecificGravity(value > 0.5 && value < 2 ? value : 1);
            case "COMPASS_PRIMARY", "COMPASS_USE", "COMPASS_USE2", "COMPASS_USE3" -> chooseCompass();
            default -> putAxis(name, value, fromLink);
        }
    }

    boolean hasSecondReceiver() {
        return hasSecondReceiver;
    }

    /** What PX4 takes off the heading of a receiver that does not know how its antennas are mounted. */
    double headingOffsetRad() {
        return headingOffsetRad;
    }

    /** Gives the navigator the antenna of the receiver that is in use. */
    void followReceiver() {
        if (takesAntenna) {
            navigator.setAntenna(antennaM());
        }
    }

    List<NavigatorFinding> findings() {
        List<NavigatorFinding> findings = new ArrayList<>();
        if (trimRad.norm() > 0) {
            findings.add(finding(String.format(
                    Locale.ROOT,
                    "The autopilot's trim of %.2f° in roll and %.2f° in pitch is applied.",
                    Math.toDegrees(trimRad.x),
                    Math.toDegrees(trimRad.y))));
        }
        Vec3 antennaM = antennaM();
        if (takesAntenna && antennaM.norm() > 0) {
            findings.add(finding(String.format(
                    Locale.ROOT,
                    "The autopilot's parameters put the GPS antenna at [%.2f m, %.2f m, %.2f m].",
                    antennaM.x,
                    antennaM.y,
                    antennaM.z)));
        }
        return findings;
    }

    private static NavigatorFinding finding(String text) {
        return new NavigatorFinding(FindingTopic.VEHICLE_PARAMETER, false, 1, text);
    }

    private Vec3 antennaM() {
        return antennasM[selection.of(Sensor.GPS).unitInUse() == 1 ? 1 : 0];
    }

    private void putAxis(String name, double value, boolean fromLink) {
        String stem = name.substring(0, name.length() - 1);
        int axis = AXES.indexOf(name.substring(stem.length()));
        if (stem.equals(TRIM) && fromLink && takesTrim && Math.abs(value) < MAX_TRIM_RAD) {
            trimRad.set(axis, value);
            sensors.setTrim(axis, value);
        }
        for (int receiver = 0; receiver < antennasM.length; receiver++) {
            if (ANTENNAS.get(receiver).contains(stem) && Math.abs(value) < MAX_ANTENNA_M) {
                antennasM[receiver].set(axis, value);
            }
        }
    }

    /** ArduPilot uses the primary compass, or else the first that it is allowed to. */
    private void chooseCompass() {
        int chosen = instance(values.getOrDefault("COMPASS_PRIMARY", 0.0));
        int firstAllowed = chosen;
        for (int i = COMPASS_USE.size() - 1; i >= 0; i--) {
            Double use = values.get(COMPASS_USE.get(i));
            selection.of(Sensor.MAGNETOMETER).setDisabled(i, use != null && use == 0);
            firstAllowed = use != null && use != 0 ? i : firstAllowed;
        }
        boolean allowed = values.getOrDefault(COMPASS_USE.get(chosen), 1.0) != 0;
        selection.of(Sensor.MAGNETOMETER).setPrimary(allowed ? chosen : firstAllowed);
    }

    private static int instance(double value) {
        return value == 1 || value == 2 ? (int) value : 0;
    }

    private static List<String> names(List<String> single, List<String> vectors) {
        return Stream.concat(
                        single.stream(),
                        AXES.stream().flatMap(axis -> vectors.stream().map(stem -> stem + axis)))
                .toList();
    }
}
