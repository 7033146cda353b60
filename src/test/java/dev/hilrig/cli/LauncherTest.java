package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@EnabledOnOs(OS.LINUX)
class LauncherTest {
    /** A shell makes the files, because this JVM's own locale may be unable to name them. */
    private static final String SCRIPT = """
            mkdir ~/Zürich && cd ~/Zürich
            echo 'gate: 4' > réglage.yaml
            echo 'extends: ideal' > base.yaml
            echo 'extends: ~/Zürich/base.yaml' > capteurs.yaml
            cat > été.yaml <<END
            source: { sim: quadrotor }
            tuning: ~/Zürich/réglage.yaml
            sensors: ~/Zürich/capteurs.yaml
            steps: [wait: 4 s]
            expect: [{ signal: tilt_error, below: 5 deg }]
            END
            "$1" run --check '~/Zürich/été.yaml'
            status=$?
            rm -r ~/Zürich
            exit $status
            """;

    @TempDir
    Path home;

    @ParameterizedTest
    @ValueSource(strings = {"LANG=xx_XX.UTF-8", "LC_ALL=POSIX", "LC_TIME=xx_XX"})
    void accentedPathsUnderTheHomeFolderOpenInAnyLocale(String setting) throws IOException, InterruptedException {
        Path script = Files.writeString(home.resolve("script"), SCRIPT);
        Path launcher = Path.of("src/assembly/bin/hilrig").toAbsolutePath();
        ProcessBuilder builder = new ProcessBuilder("sh", script.toString(), launcher.toString());
        Map<String, String> environment = builder.environment();
        environment.keySet().removeIf(name -> name.startsWith("LC_"));
        environment.put("LANG", "C.UTF-8");
        environment.put(setting.split("=", -1)[0], setting.split("=", -1)[1]);
        environment.put("HOME", home.toString());
        environment.put("JAVA_HOME", System.getProperty("java.home"));
        environment.put("HILRIG_JAR", System.getProperty("java.class.path"));
        Process process = builder.redirectErrorStream(true).start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("valid  " + home + "/Zürich/été.yaml");
        assertThat(process.waitFor()).isZero();
    }
}
