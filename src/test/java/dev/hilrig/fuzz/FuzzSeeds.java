package dev.hilrig.fuzz;

import dev.hilrig.config.TextFiles;
import dev.hilrig.log.LogContent;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Good inputs, which between them use most of what each parser knows. */
final class FuzzSeeds {
    private FuzzSeeds() {}

    static List<byte[]> scenarios() {
        return Stream.of("regression", "vehicle", "sitl", "bench", "hitl", "conformance")
                .flatMap(folder -> yamlIn("hil-configs/" + folder).stream())
                .map(file -> bytes(new String(file, StandardCharsets.UTF_8)
                        .replace("square.plan", "hil-configs/vehicle/square.plan")
                        .replace("../", "hil-configs/")))
                .toList();
    }

    /** Without their comments, on which mutations would be wasted. */
    static List<byte[]> yamlIn(String folder) {
        return Stream.of(Path.of(folder).toFile().listFiles())
                .filter(file -> file.getName().endsWith(".yaml"))
                .sorted()
                .map(file -> bytes(TextFiles.read(file.toPath()).replaceAll("(?m)(^ *| +)#( .*|$)", "")))
                .toList();
    }

    /** Each whole, which is long enough for the filter to start, and its first records alone, which run far faster. */
    static List<byte[]> logs(byte[]... logs) {
        return Stream.of(logs)
                .flatMap(log -> Stream.of(log, Arrays.copyOf(log, 1200)))
                .toList();
    }

    static List<byte[]> plans() {
        return all(TextFiles.read(Path.of("hil-configs/vehicle/square.plan")).replaceAll("\\s+", " "), """
                {"mission": {"plannedHomePosition": [47.4, 8.5, 488], "items": [
                  {"command": 22, "frame": 3, "params": [0, 0, 0, null], "coordinate": [47.4, 8.5, 20], "doJumpId": 7},
                  {"complexItemType": "survey", "TransectStyleComplexItem": {"Items": [
                    {"command": 16, "frame": 3, "params": [0, 0, 0, null, 47.5, 8.6, 0], "autoContinue": false}]}},
                  {"command": 177, "frame": 2, "params": [7, 2, 0, 0, 0, 0, 0]}]},
                 "geoFence": {"polygon": [[1, 2], [1, 3], [2, 3]], "breachReturn": [1, 2, 30],
                  "polygons": [{"inclusion": false, "polygon": [[1, 2], [1, 3], [2, 3]]}],
                  "circles": [{"inclusion": true, "circle": {"center": [1, 2], "radius": 50}}]},
                 "rallyPoints": {"points": [[47.4, 8.5, 30]]}}
                """);
    }

    static List<byte[]> waypoints() {
        String table = """
                QGC WPL 110
                0 1 0 16 0 0 0 0 -35.36 149.16 584.0 1
                1 0 3 22 0 0 0 nan 0 0 2e1 1 # take off
                2 0 3 16 0 0 0 0 -35.37 149.17 0 0
                3 0 3 177 2 0x2 0 0 0 0 0 1
                4 0 0 5003 50 0 0 0 -35.37 149.17 0 1
                5 0 3 5100 0 0 0 0 -35.37 149.17 30 1
                """;
        return all(
                table.replace(' ', '\t'),
                table.replace(' ', ','),
                table.replace(' ', ';').replace('.', ','));
    }

    static List<byte[]> parameters() {
        return List.of(
                bytes(
                        "# Onboard parameters\n1\t1\tMPC_XY_CRUISE\t5.5\t9\n1\t100\tCAM_MODE\t1\t6\n1\t1\tCAL_ACC0_ID\t7\t6\n"),
                bytes("LAND_SPEED,50\r\nSIM_GPS_DISABLE,1 // lost\r\nINS_ACCOFFS_X,-0.1\r\n"),
                "GPS_TYPE 0x01 @READONLY\n\"WPNAV_SPEED\";\"2,5e2\"\n".getBytes(StandardCharsets.UTF_16));
    }

    static List<byte[]> events() {
        return all("""
                {"components": {"1": {"enums": {"act_t": {"type": "uint8_t", "entries": {"3": {"description": "Land"}}}},
                  "event_groups": {"default": {"events": {"5": {"message": "To {2} at <param>X</param> {1:.1m} {3}",
                    "arguments": [{"type": "float"}, {"type": "px4::act_t"}, {"type": "int16_t"}, {"type": "uint64_t"}]}}},
                    "arming_check": {"events": {"6": {"message": "No plan"}}}}}}}
                """);
    }

    static List<byte[]> quantities() {
        return all(
                "0 10 s",
                "0 1_000.5e-3ms",
                "1 50 Hz",
                "2 12 miles per hour",
                "3 0.01 deg/s/sqrt(Hz)",
                "3 3 °/h/√Hz",
                "4 0.5 G",
                "5 29.92 in Hg",
                "6 2 kg",
                "7 57600 baud",
                "8 5 per cent",
                "8 9.81 kg·m·s^-2/N",
                "0 33.9° S",
                "0 N 47°23'52.1\"",
                "0 47.3977,8:32:44 E,488 ft");
    }

    static List<byte[]> signals() {
        return all(
                "tilt_error",
                "mode\nland",
                "param.LAND_SPEED\n0.5",
                "GPS_RAW_INT.fix_type\n3d_fix",
                "GPS_RAW_INT.alt\n10 ft",
                "BATTERY_STATUS.voltages[0]\n11.1 V",
                "ODOMETRY.q.2\n0.5",
                "HEARTBEAT.base_mode.safety_armed",
                "Gps-Rejected");
    }

    static List<byte[]> addresses() {
        return all(
                "udpin:0.0.0.0:14550",
                "udp://:14540",
                "tcp:[::1]:5760",
                "mcast:",
                "mcast:239.1.2.3",
                "udpbcast:14550",
                "serial:/dev/ttyACM0:921600",
                "~/port,57600",
                "COM3",
                "2/8",
                "8080",
                "[::1]:80",
                "bench.local:8080");
    }

    /** Every message that the example flight has, and every other that is known, as {@link LogFuzzer#readsAsMessages} takes them. */
    static List<byte[]> messages() {
        List<byte[]> flight = LogContent.of(Arrays.copyOf(Flights.exampleBytes(), 12_000)).frames.stream()
                .map(Frames::frame)
                .map(frame -> LogFuzzer.message(
                        frame.messageId(),
                        Arrays.copyOfRange(
                                frame.bytes(), frame.payloadOffset(), frame.payloadOffset() + frame.payloadLength())))
                .toList();
        byte[] heartbeat = LogFuzzer.message(Heartbeat.ID, new byte[] {0, 0, 0, 0, 2, 12});
        byte[] ones = new byte[64];
        Arrays.fill(ones, (byte) 1);
        Stream<byte[]> others = IntStream.range(0, 512)
                .filter(MessageCatalog::isKnown)
                .mapToObj(id -> Frames.join(heartbeat, LogFuzzer.message(id, ones)));
        return Stream.concat(Stream.of(Frames.join(flight.toArray(byte[][]::new))), others)
                .toList();
    }

    static byte[] bytes(String text) {
        return text.getBytes(StandardCharsets.UTF_8);
    }

    private static List<byte[]> all(String... texts) {
        return Stream.of(texts).map(FuzzSeeds::bytes).toList();
    }
}
