package dev.hilrig.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.hilrig.config.Json;
import dev.hilrig.config.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The schema is judged by another implementation of JSON Schema, with its own YAML parser. */
class ScenarioSchemaTest {
    private static final Schema SCHEMA = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7)
            .getSchema(TextFiles.read(ScenarioSchema.FILE));

    @Test
    void theFileIsUpToDate() throws IOException {
        JsonNode built = Json.MAPPER.readTree(Json.MAPPER.writeValueAsString(ScenarioSchema.build()));
        assertThat(Json.read(ScenarioSchema.FILE).equals(built))
                .as("%s is what %s writes", ScenarioSchema.FILE, ScenarioSchema.class.getName())
                .isTrue();
    }

    @Test
    void itHasTheKeysThatTheReaderHas() {
        JsonNode top = Json.read(ScenarioSchema.FILE).get("properties");
        assertThat(top.fieldNames()).toIterable().hasSameElementsAs(ScenarioReader.KEYS);
        assertThat(top.at("/expect/items/properties").fieldNames())
                .toIterable()
                .hasSameElementsAs(ExpectationReader.KEYS);
        assertThat(top.at("/steps/items/anyOf/1/properties").fieldNames())
                .toIterable()
                .containsAll(StepReader.KINDS);
        List<List<String>> sources = List.of(
                SourceReader.SIM_KEYS,
                List.of("log"),
                AutopilotReader.LINK_KEYS,
                AutopilotReader.HITL_KEYS,
                AutopilotReader.SITL_KEYS);
        assertThat(top.at("/source/anyOf")).hasSameSizeAs(SourceReader.KINDS);
        for (int i = 0; i < sources.size(); i++) {
            assertThat(top.at("/source/anyOf/" + i + "/properties").fieldNames())
                    .toIterable()
                    .hasSameElementsAs(sources.get(i));
        }
    }

    @Test
    void itAcceptsEveryBundledScenario() {
        List<Path> folders = Stream.of("regression", "bench", "sitl")
                .map(name -> Path.of("hil-configs", name))
                .filter(Files::isDirectory)
                .toList();
        assertThat(ScenarioFiles.find(folders))
                .allSatisfy(file -> assertThat(SCHEMA.validate(TextFiles.read(file), InputFormat.YAML))
                        .as(file.toString())
                        .isEmpty());
    }

    @ParameterizedTest
    @CsvSource({
        "'wait: 10 s', 'wait: 10'",
        "'wait: 10 s', 'wait: 10 m'",
        "takeoff, takeof",
        "tilt_error, tilt_eror",
        "'below: 2 deg', 'from: 1 s'",
        "dropout, loss",
        "'seed:', 'sed:'"
    })
    void itRefusesAMistake(String right, String wrong) {
        String scenario = TextFiles.read(Path.of("hil-configs/regression/gps-outage.yaml"));
        assertThat(SCHEMA.validate(scenario.replace(right, wrong), InputFormat.YAML))
                .isNotEmpty();
    }
}
