package dev.hilrig.scenario.autopilot;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.Json;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Flies {@code hil-configs/vehicle}. It needs both HILRIG_PX4 and HILRIG_ARDUCOPTER, and is skipped otherwise. */
@Tag("sitl")
@EnabledIfEnvironmentVariable(named = "HILRIG_PX4", matches = ".+")
@EnabledIfEnvironmentVariable(named = "HILRIG_ARDUCOPTER", matches = ".+")
class ParityTest {
    private static final Path LIBRARY = Path.of("hil-configs", "vehicle");

    /** For each scenario, a pattern and its replacement that take away its cause or its safeguard. */
    private static final String CONTROLS = """
            arducopter-barometer-lost   ; 'number: 1, '              ; ''
            arducopter-compass-reversed ; COMPASS_USE2               ; EK3_GSF_USE_MASK: 0, COMPASS_USE2
            arducopter-compasses        ; number: 2                  ; number: 3
            arducopter-gps-back         ; for: 15 s                  ; for: 55 s
            arducopter-gps-jump         ; speed: max                 ; speed: max, parameters: { EK3_POS_I_GATE: 30000 }
            arducopter-gps-or-vision    ; 8: middle                  ; 8: low
            arducopter-targets-stopped  ; GUID_TIMEOUT: 3            ; GUID_TIMEOUT: 30
            arming-no-compass           ; fault: dropout             ; fault: noise, size: 1 mgauss
            arming-no-mission           ; (MIS_REQ:|MIS_ITEMS:) \\d+ ; $1 0
            battery-low                 ; (_ACT:) \\d                ; $1 0
            fence                       ; (GF_ACTION:|ENABLE:) \\d   ; $1 0
            gps-lost                    ; fault: dropout             ; fault: delay, by: 50 ms
            ground-station-lost         ; (_ACT:|_ENABLE:) \\d       ; $1 0
            mission-barometer-frozen    ; fault: freeze              ; fault: noise, size: 0.3 m
            mission-compass-lost        ; fault: dropout             ; fault: noise, size: 1 mgauss
            mission-gps-glitch          ; speed: max                 ; speed: max, parameters: { px4: { EKF2_GPS_P_GATE: 500 }, arducopter: { EK3_POS_I_GATE: 30000 } }
            mission-return              ; mode: return               ; wait: 1 s
            mission-speeds              ; speed: 6 m/s               ; speed: 3 m/s
            mission-square              ; square.plan                ; [takeoff: 10 m, goto: { north: 50 m }, goto: { north: 50 m, east: 50 m }, goto: { east: 50 m }, land]
            px4-barometer-lost          ; fault: dropout             ; fault: noise, size: 0.1 m
            px4-fixed-wing              ; LAND_REQ: 0                ; LAND_REQ: 0, FW_R_LIM: 5
            px4-hexacopter-motor        ; frame: hexacopter          ; frame: quadrotor
            px4-injection-off           ; SYS_FAILURE_EN: 0          ; SYS_FAILURE_EN: 1
            px4-targets-stopped         ; - stop_targets             ; - { name: stop_targets, wait: 1 s }
            px4-vtol                    ; NAV_VTOL_TAKEOFF           ; NAV_TAKEOFF
            rally                       ; north: 60 m, east          ; north: -160 m, east
            rc-lost                     ; (RCL_ACT:|_ENABLE:) \\d    ; $1 3
            sticks                      ; pitch: \\d+ %              ; pitch: 0 %
            takeoff-hold-land           ; mode: hold                 ; mode: land
            vision                      ; after: back }              ; after: back, at: 170 s }
            vision-errors               ; by: 25 %                   ; by: 1 %
            """;

    @TempDir
    Path folder;

    @Test
    void everyScenarioPasses() {
        Cli cli = Cli.run("run", LIBRARY, "--out", folder);
        assertThat(cli.exitCode()).as(cli.out()).isZero();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = CONTROLS)
    void itFailsWithoutItsCauseOrItsSafeguard(String name, String pattern, String replacement) throws IOException {
        String text = Files.readString(LIBRARY.resolve(name + ".yaml"));
        Files.copy(LIBRARY.resolve("square.plan"), folder.resolve("square.plan"));
        Path control = Files.writeString(folder.resolve(name + ".yaml"), text.replaceAll(pattern, replacement));
        Cli cli = Cli.run("run", control, "--out", folder.resolve("out"));
        assertThat(Json.read(folder.resolve("out/summary.json")).path("scenarios"))
                .as(cli.out())
                .isNotEmpty()
                .allMatch(cell -> cell.path("verdict").asText().equals("FAIL"));
    }
}
