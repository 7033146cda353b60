package dev.hilrig.scenario.read;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.InputFormat;
import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.hilrig.config.Json;
import dev.hilrig.config.TextFiles;
import dev.hilrig.scenario.Written;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The schema is judged by another implementation of JSON Schema, with its own YAML parser. */
class ScenarioSchemaTest {
    private static final Path FILE = Path.of("hil-configs/scenario.schema.json");
    private static final Schema SCHEMA =
            SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_7).getSchema(TextFiles.read(FILE));

    @Test
    void theFileIsUpToDate() {
        Path fresh = Path.of("target", "scenario.schema.json");
        Json.write(fresh, ScenarioGrammar.schema());
        assertThat(Json.read(FILE).equals(Json.read(fresh)))
                .as("copy %s to %s", fresh, FILE)
                .isTrue();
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
    @ValueSource(
            strings = {
                "steps: [wait: 20000 msec, wait: 1 MIN., wait: 250 µs, wait: 0.1 Hrs]\nsource: { sim: car, wind: 9 kts }",
                "steps: [wait: 9 s]\nsource: { sim: car, home: { latitude: S 33.9, longitude: 151°12'30\"E } }",
                "steps: [wait: 9 s]\nsource: { sim: car, home: { latitude: 33 54 12 S, heading: −90° } }"
            })
    void itAcceptsWhatTheReaderAccepts(String start) {
        assertThat(Written.cells(start, Written.ANY_EXPECTATION)).hasSize(1);
        assertThat(SCHEMA.validate(start + "\n" + Written.ANY_EXPECTATION, InputFormat.YAML))
                .isEmpty();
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
