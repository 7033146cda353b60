package dev.hilrig.signal.vehicle;

import static dev.hilrig.signal.vehicle.ScriptedTlog.ARDUPILOT;
import static dev.hilrig.signal.vehicle.ScriptedTlog.PX4;
import static dev.hilrig.signal.vehicle.ScriptedTlog.characters;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.campaign.Campaigns;
import dev.hilrig.config.Json;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.scenario.Written;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FirmwareResultTest {
    @TempDir
    Path folder;

    @Test
    void px4sHashIsTheTopOfALittleEndianNumber() throws IOException {
        check(PX4, 0x0111_00FF, new double[] {0, 0, 0, 0xC4, 0xD1, 0x2A, 0xF1, 0xD6}, "PX4", "1.17.0", "d6f12ad1c4");
    }

    @Test
    void arduPilotsHashIsText() throws IOException {
        check(ARDUPILOT, 0x0407_0000, characters("71a2f169"), "ArduPilot", "4.7.0-dev", "71a2f169");
    }

    @Test
    void theRigsOwnFlightControllerClaimsNoFirmware() {
        Campaigns.run(Campaigns.standing(folder.resolve("a.yaml"), "a", "50 m", ""), folder);

        assertThat(Json.read(folder.resolve("summary.json")).at("/scenarios/0/firmware"))
                .isEmpty();
    }

    private void check(int autopilot, int number, double[] custom, String name, String version, String hash)
            throws IOException {
        ScriptedTlog log = new ScriptedTlog(autopilot).stay(1);
        log.send(new AnyMessage("AUTOPILOT_VERSION")
                        .set("flight_sw_version", number)
                        .set("flight_custom_version", custom))
                .stay(2);
        Path scenario =
                Files.writeString(folder.resolve("a.yaml"), log.source(folder) + "\n" + Written.ANY_EXPECTATION);
        String words = name + " " + version + " (" + hash + ")";

        assertThat(Campaigns.run(scenario, folder).out()).contains(words);
        assertThat(Json.read(folder.resolve("summary.json")).at("/scenarios/0/firmware/0"))
                .isEqualTo(Json.MAPPER.valueToTree(Map.of("autopilot", name, "version", version, "hash", hash)));
        assertThat(folder.resolve("report.html")).content().contains(words);
        assertThat(folder.resolve("junit.xml"))
                .content()
                .contains("name=\"firmware.version\" value=\"" + version, "name=\"firmware.hash\" value=\"" + hash);
    }
}
