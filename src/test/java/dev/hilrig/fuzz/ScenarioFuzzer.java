package dev.hilrig.fuzz;

import dev.hilrig.config.InputException;
import dev.hilrig.config.TextFiles;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioDraft;
import dev.hilrig.scenario.read.ScenarioReader;

/** Any bytes are either a scenario or one sentence that names the file. Nothing is run. */
public final class ScenarioFuzzer {
    private static final String NAME = "fuzz.yaml";

    private ScenarioFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        reads(bytes);
    }

    static boolean reads(byte[] bytes) {
        try {
            ScenarioReader.read(ScenarioDraft.of(YamlNode.read(NAME, TextFiles.decode(NAME, bytes))), Overrides.NONE);
            return true;
        } catch (InputException e) {
            if (!e.getMessage().startsWith(NAME)) {
                throw new AssertionError("the refusal does not name the file: " + e.getMessage(), e);
            }
            return false;
        }
    }
}
