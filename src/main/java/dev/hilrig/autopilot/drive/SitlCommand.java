package dev.hilrig.autopilot.drive;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/**
 * How to start one SITL in an empty folder, so that it begins from its defaults.
 *
 * @param date when ArduCopter's GPS says that it starts
 * @param speed how many times faster than real time its own physics run
 * @param px4Airframe for PX4's own physics, by name or number; empty for a quadrotor
 * @param parameters in force from boot, since some take effect only then
 * @param arguments added after the rig's own
 * @param environment overrides the variables that the rig sets
 */
public record SitlCommand(
        Path program,
        Geodetic home,
        double headingRad,
        Instant date,
        double speed,
        String px4Airframe,
        Map<String, Double> parameters,
        List<String> arguments,
        Map<String, String> environment) {
    private static final Map<List<String>, Boolean> WORKS = new ConcurrentHashMap<>();
    private static final String UNPACED = "1000";
    private static final String PX4_EXTERNAL_QUADROTOR = "10016";

    /** PX4's users know two more ways to choose one. Whoever sets PX4_SYS_AUTOSTART starts that airframe's simulator too. */
    private String askedAirframe() {
        Double parameter = parameters.get("SYS_AUTOSTART");
        if (!px4Airframe.isEmpty() || environment.containsKey("PX4_SYS_AUTOSTART")) {
            return px4Airframe;
        }
        return parameter != null
                ? ParameterClient.format(parameter)
                : environment.getOrDefault("PX4_SIM_MODEL", System.getenv().getOrDefault("PX4_SIM_MODEL", ""));
    }

    /** After a restart PX4 must have the parameters that it saved, and not these again. */
    public static boolean isBootParameter(String variable) {
        return variable.startsWith("PX4_PARAM_");
    }

    /** PX4 sends to {@link SitlInstance#PX4_TELEMETRY_PORT} and finds outside physics at {@link SitlInstance#PX4_PHYSICS_PORT}, plus its instance. */
    public ProcessBuilder px4(Path folder, int instance, boolean outsidePhysics) throws IOException {
        Path scripts = program.toRealPath().resolveSibling("../etc").normalize();
        if (!Files.isDirectory(scripts)) {
            throw new InputException(
                    "PX4's start-up scripts are not at " + scripts + "; leave the program in its build folder");
        }
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put(
                "PX4_SYS_AUTOSTART",
                outsidePhysics ? PX4_EXTERNAL_QUADROTOR : Px4Airframes.numberOf(askedAirframe(), scripts));
        variables.put("PX4_SIM_SPEED_FACTOR", outsidePhysics ? "1" : ParameterClient.format(speed));
        variables.put("PX4_HOME_LAT", decimal(home.latDeg()));
        variables.put("PX4_HOME_LON", decimal(home.lonDeg()));
        variables.put("PX4_HOME_ALT", decimal(home.altM));
        // This module sets its own timer again at arming. If it gets there before the thread that fired the timer has
        // finished, PX4 drops its other timers, and with them its simulated sensors.
        variables.put("PX4_PARAM_IMU_GYRO_CAL_EN", "0");
        parameters.forEach((name, value) -> variables.put("PX4_PARAM_" + name, ParameterClient.format(value)));
        List<String> options = List.of("-d", "-i", Integer.toString(instance), "-w", folder.toString());
        ProcessBuilder command = command(folder, options, variables);
        command.command().add(scripts.toString());
        return command;
    }

    /**
     * ArduCopter connects to us, on loopback.
     *
     * @param physicsPort where the JSON backend listens; 0 for ArduCopter's own physics
     */
    public ProcessBuilder arduCopter(Path folder, int instance, int telemetryPort, int physicsPort) throws IOException {
        Map<String, Double> defaults = calibration();
        if (physicsPort != 0) {
            // Arming would otherwise wait for another thread to open the log, for a time that the host decides.
            defaults.put("LOG_DISARMED", 1.0);
        }
        defaults.putAll(parameters);
        List<String> lines = new ArrayList<>();
        defaults.forEach((name, value) -> lines.add(name + " " + ParameterClient.format(value)));
        Files.write(folder.resolve("defaults.parm"), lines);

        List<String> options =
                new ArrayList<>(List.of("--defaults", "defaults.parm", "-I", Integer.toString(instance)));
        options.addAll(List.of("--serial0", "tcpclient:127.0.0.1:" + telemetryPort));
        // On the rig's physics the rig sets the pace, and ArduCopter must not know it, or its runs would differ by
        // speed.
        options.addAll(List.of("--speedup", physicsPort == 0 ? ParameterClient.format(speed) : UNPACED));
        options.addAll(List.of("--start-time", Long.toString(date.getEpochSecond())));
        String place = String.join(
                ",",
                decimal(home.latDeg()),
                decimal(home.lonDeg()),
                decimal(home.altM),
                decimal(Math.toDegrees(headingRad)));
        options.addAll(List.of("--home", place));
        options.addAll(
                physicsPort == 0
                        ? List.of("--model", "x")
                        : List.of("--model", "JSON:127.0.0.1", "--sim-port-out", Integer.toString(physicsPort)));
        return command(folder, options, Map.of());
    }

    /** The least that a fresh ArduCopter needs in order to arm, beside a frame: an accelerometer calibration that is not blank. */
    private static Map<String, Double> calibration() {
        Map<String, Double> values = new LinkedHashMap<>();

        for (String accelerometer : List.of("INS_ACC", "INS_ACC2")) {
            for (String axis : List.of("X", "Y", "Z")) {
                values.put(accelerometer + "OFFS_" + axis, 0.001);
                values.put(accelerometer + "SCAL_" + axis, 1.001);
            }
        }
        return values;
    }

    private ProcessBuilder command(Path folder, List<String> options, Map<String, String> variables) {
        List<String> words = new ArrayList<>(withoutRealTimePriority());
        words.add(program.toString());
        words.addAll(options);
        words.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        command.environment().putAll(variables);
        command.environment().putAll(environment);
        return command;
    }

    /**
     * PX4 takes real-time priority where it may, and then starves the host. Root may whatever its limits say, so its capability goes
     * too. Both tools come with Linux, and replace themselves with the program.
     */
    private static List<String> withoutRealTimePriority() {
        List<String> words = new ArrayList<>();
        for (List<String> tool : List.of(
                List.of("prlimit", "--rtprio=0", "--"),
                List.of("setpriv", "--bounding-set=-sys_nice", "--inh-caps=-sys_nice", "--"))) {
            if (WORKS.computeIfAbsent(tool, SitlCommand::works)) {
                words.addAll(tool);
            }
        }
        return words;
    }

    private static boolean works(List<String> tool) {
        try {
            return new ProcessBuilder(Stream.concat(tool.stream(), Stream.of("true"))
                                    .toList())
                            .redirectErrorStream(true)
                            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                            .start()
                            .onExit()
                            .join()
                            .exitValue()
                    == 0;
        } catch (IOException absent) {
            return false;
        }
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%.7f", value);
    }
}
