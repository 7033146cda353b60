package dev.hilrig.autopilot.drive;

import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import java.io.IOException;
import java.net.DatagramSocket;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * How to start one SITL in an empty folder, so that it begins from its defaults.
 *
 * @param speed how many times faster than real time
 * @param parameters in force from boot, since some take effect only then
 * @param arguments added after the rig's own
 * @param environment overrides the variables that the rig sets
 */
public record SitlCommand(
        Path program,
        Geodetic home,
        double headingRad,
        double speed,
        Map<String, Double> parameters,
        List<String> arguments,
        Map<String, String> environment) {
    public static final int PX4_TELEMETRY_PORT = 14540;
    public static final int PX4_PHYSICS_PORT = 4560;

    /** Above this, PX4's instances share one telemetry port. */
    private static final int LAST_INSTANCE = 9;

    private static final int PX4_OWN_PORT = 14580;
    private static final int ARDUPILOT_SERIAL1_PORT = 5762;
    private static final int ARDUPILOT_RC_PORT = 5501;
    private static final int ARDUPILOT_PORT_STRIDE = 10;
    private static final String PX4_BUILT_IN_QUADROTOR = "10040";
    private static final String PX4_EXTERNAL_QUADROTOR = "10016";

    /**
     * An instance number whose ports are free. Never 0, which is left to the user's own SITL. Processes start their
     * search at different places, so that two rigs seldom race for one number.
     */
    public static int freeInstance(Sitl sitl) {
        for (int tried = 0; tried < LAST_INSTANCE; tried++) {
            int instance = 1 + (int) ((ProcessHandle.current().pid() + tried) % LAST_INSTANCE);
            int shift = instance * ARDUPILOT_PORT_STRIDE;
            boolean free = sitl == Sitl.PX4
                    ? !isPx4Running(instance)
                            && areFree(
                                    PX4_PHYSICS_PORT + instance, PX4_TELEMETRY_PORT + instance, PX4_OWN_PORT + instance)
                    : areFree(ARDUPILOT_SERIAL1_PORT + shift, ARDUPILOT_RC_PORT + shift);
            if (free) {
                return instance;
            }
        }
        throw new InputException("instances 1 to " + LAST_INSTANCE + " of " + sitl.label() + " SITL are all in use");
    }

    private static boolean areFree(int tcpPort, int... udpPorts) {
        try {
            new ServerSocket(tcpPort, 1, InetAddress.getLoopbackAddress()).close();
            for (int port : udpPorts) {
                new DatagramSocket(port, InetAddress.getLoopbackAddress()).close();
            }
            return true;
        } catch (IOException taken) {
            return false;
        }
    }

    /** PX4 holds this lock even when it runs in another network namespace, where its ports do not show. */
    private static boolean isPx4Running(int instance) {
        Path lock = Path.of("/tmp/px4_lock-" + instance);
        if (!Files.exists(lock)) {
            return false;
        }
        try (FileChannel channel = FileChannel.open(lock, StandardOpenOption.WRITE)) {
            return channel.tryLock() == null;
        } catch (IOException | OverlappingFileLockException unusable) {
            return true;
        }
    }

    /** PX4 sends to {@link #PX4_TELEMETRY_PORT} and finds outside physics at {@link #PX4_PHYSICS_PORT}, plus its instance. */
    public ProcessBuilder px4(Path folder, int instance, boolean outsidePhysics) throws IOException {
        Path scripts = program.toRealPath().resolveSibling("../etc").normalize();
        if (!Files.isDirectory(scripts)) {
            throw new InputException(
                    "PX4's start-up scripts are not at " + scripts + "; leave the program in its build folder");
        }
        Map<String, String> variables = new LinkedHashMap<>();
        variables.put("PX4_SYS_AUTOSTART", outsidePhysics ? PX4_EXTERNAL_QUADROTOR : PX4_BUILT_IN_QUADROTOR);
        variables.put("PX4_SIM_SPEED_FACTOR", ParameterClient.format(speed));
        variables.put("PX4_HOME_LAT", decimal(home.latDeg()));
        variables.put("PX4_HOME_LON", decimal(home.lonDeg()));
        variables.put("PX4_HOME_ALT", decimal(home.altM));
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
        Map<String, Double> defaults = calibratedQuadrotor();
        defaults.putAll(parameters);
        List<String> lines = new ArrayList<>();
        defaults.forEach((name, value) -> lines.add(name + " " + ParameterClient.format(value)));
        Files.write(folder.resolve("defaults.parm"), lines);

        List<String> options =
                new ArrayList<>(List.of("--defaults", "defaults.parm", "-I", Integer.toString(instance)));
        options.addAll(List.of("--serial0", "tcpclient:127.0.0.1:" + telemetryPort));
        options.addAll(List.of("--speedup", ParameterClient.format(speed)));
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

    /** The least that a fresh ArduCopter needs in order to arm: a frame, and an accelerometer calibration that is not blank. */
    private static Map<String, Double> calibratedQuadrotor() {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("FRAME_CLASS", 1.0);
        values.put("FRAME_TYPE", 1.0);
        for (String accelerometer : List.of("INS_ACC", "INS_ACC2")) {
            for (String axis : List.of("X", "Y", "Z")) {
                values.put(accelerometer + "OFFS_" + axis, 0.001);
                values.put(accelerometer + "SCAL_" + axis, 1.001);
            }
        }
        return values;
    }

    private ProcessBuilder command(Path folder, List<String> options, Map<String, String> variables) {
        List<String> words = new ArrayList<>(List.of(program.toString()));
        words.addAll(options);
        words.addAll(arguments);
        ProcessBuilder command = new ProcessBuilder(words).directory(folder.toFile());
        command.environment().putAll(variables);
        command.environment().putAll(environment);
        return command;
    }

    private static String decimal(double value) {
        return String.format(Locale.ROOT, "%.7f", value);
    }
}
