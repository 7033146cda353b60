package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.jar.Attributes;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The class-data archive, and the choice between a JVM for brief work and a full one. */
@EnabledOnOs(OS.LINUX)
class LauncherStartTest {
    /** Stands in for java: it notes each dump, and prints how it was started. */
    private static final String JAVA = """
            #!/bin/sh
            for word; do case $word in -XX:SharedArchiveFile=*) archive=${word#*=} ;; esac; done
            case $* in
              -Xinternalversion) cat "$HOME/version" ;;
              *Rehearsal* | *-version) [ -z "$JAVA_TOOL_OPTIONS$JDK_JAVA_OPTIONS$_JAVA_OPTIONS" ] ;;
              *-Xshare:dump*) echo >>"$HOME/dumps"; echo warning; [ ! -e "$HOME/broken" ] && cp "$HOME/version" "$archive" ;;
              *brief=true*' run long'*) exit 75 ;;
              *brief=true*' run endless'*) trap 'echo stopped; exit 2' TERM; echo running; while :; do sleep 0.1; done ;;
              *brief=true*) echo "brief $(cat "${archive:-/dev/null}")"; exit 1 ;;
              *) echo "full $(cat "${archive:-/dev/null}")"; exit 1 ;;
            esac
            """;

    @TempDir
    Path home;

    private Path jar;
    private Path javaHome;

    @BeforeEach
    void install() throws IOException {
        jar = Files.writeString(Files.createDirectory(home.resolve("my lib")).resolve("hilrig.jar"), "classes");
        javaHome = home.resolve("jdk");
        Path java = Files.createDirectories(javaHome.resolve("bin")).resolve("java");
        assertThat(Files.writeString(java, JAVA).toFile().setExecutable(true)).isTrue();
        Files.writeString(home.resolve("version"), "17");
        Files.createFile(home.resolve("dumps"));
    }

    @ParameterizedTest
    @CsvSource({
        "run short, brief 17",
        "run long, full 17",
        "run short --link udp:14550, full 17",
        "run /dev/stdin, full 17",
        "run short --set tuning=/dev/stdin, full 17",
        "replay version, brief 17",
        "replay large, full 17",
        "bridge, full"
    })
    void onlyBriefWorkGoesWithoutTheOptimisingCompiler(String arguments, String started) throws Exception {
        Files.write(home.resolve("large"), new byte[9_000_000]);
        assertThat(output(start(arguments), 1)).isEqualTo(started);
    }

    @Test
    void anArchiveIsMadeOnceForEachJarAndJvm() throws Exception {
        assertThat(output(start("run short"), 1)).isEqualTo("brief 17");
        Files.writeString(home.resolve("version"), "21");
        assertThat(output(start("run short"), 1)).isEqualTo("brief 21");
        Files.writeString(home.resolve("version"), "17");
        assertThat(output(start("bridge"), 1)).isEqualTo("full 17");
        assertThat(dumps()).isEqualTo(2);

        Files.setLastModifiedTime(jar, FileTime.fromMillis(1_000_000));
        assertThat(output(start("bridge"), 1)).isEqualTo("full");
        assertThat(output(start("run short"), 1)).isEqualTo("brief 17");
        assertThat(dumps()).isEqualTo(3);
        assertThat(archives()).hasSize(2);
    }

    @Test
    void anotherJarOfTheSameSizeAndDateGetsItsOwnArchive() throws Exception {
        FileTime date = Files.getLastModifiedTime(jar);
        assertThat(output(start("run short"), 1)).isEqualTo("brief 17");
        Files.setLastModifiedTime(Files.writeString(jar, "CLASSES"), date);
        assertThat(output(start("bridge"), 1)).isEqualTo("full");
    }

    @ParameterizedTest
    @CsvSource({"JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS"})
    void theJvmsOwnVariablesReachOnlyOneFullJvm(String variable) throws Exception {
        assertThat(output(start("run short", Map.of(variable, "-javaagent:mine.jar")), 1))
                .isEqualTo("full 17");
    }

    @Test
    void aBriefRunDoesNotOutliveAKilledLauncher() throws Exception {
        javaHome = Path.of(System.getProperty("java.home"));
        packClasses();
        Files.writeString(home.resolve("rest.yaml"), """
                source: { sim: quadrotor }
                steps: [wait: 3000 s]
                expect: [{ signal: tilt_error, below: 5 deg, from: 2 s }]
                """);
        Process launcher = start("run rest.yaml", Map.of("HILRIG_CACHE", ""));
        Optional<ProcessHandle> jvm = Optional.empty();
        while (jvm.isEmpty() && launcher.isAlive()) {
            jvm = launcher.children()
                    .filter(child -> child.info().commandLine().orElse("").contains("hilrig.brief"))
                    .findFirst();
        }
        launcher.destroyForcibly();
        // An orphan that nobody reaps never counts as ended, but it has no command any more.
        while (jvm.orElseThrow().info().command().isPresent()) {
            Thread.onSpinWait();
        }
        assertThat(home.resolve("hilrig-out/summary.json")).doesNotExist();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"| --tuning /dev/stdin", "| --set tuning=/dev/stdin", "tuning: /dev/stdin | --seed 1"})
    void aTuningFromAPipeCountsAsOneFromAFile(String key, String flags) throws Exception {
        javaHome = Path.of(System.getProperty("java.home"));
        packClasses();
        // Too long for a JVM for brief work. Only the tuning can make the tilt so wrong.
        Files.writeString(home.resolve("rest.yaml"), """
                source: { sim: quadrotor }
                steps: [wait: 4100 s]
                expect: [{ signal: tilt_error, above: 45 deg, within: 5 s }]
                """ + Objects.toString(key, ""));
        Process process = start("run rest.yaml " + flags, Map.of("HILRIG_CACHE", ""));
        try (OutputStream pipe = process.getOutputStream()) {
            pipe.write("imu: { roll: 90 deg }".getBytes(StandardCharsets.UTF_8));
        }
        assertThat(output(process, 0)).endsWith("passed");
    }

    @Test
    void startsThatComeTogetherMakeOneArchive() throws Exception {
        List<Process> starts = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            starts.add(start("run short"));
        }
        for (Process start : starts) {
            assertThat(output(start, 1)).isIn("brief 17", "brief");
        }
        assertThat(dumps()).isEqualTo(1);
        assertThat(archives())
                .singleElement()
                .satisfies(file -> assertThat(file).hasContent("17"));
    }

    @Test
    void aDumpThatFailsIsSilentAndIsNotTriedAgain() throws Exception {
        Files.createFile(home.resolve("broken"));
        assertThat(output(start("run short"), 1)).isEqualTo("brief");
        assertThat(output(start("run short"), 1)).isEqualTo("brief");
        assertThat(dumps()).isEqualTo(1);
    }

    @Test
    void aReadOnlyInstallationUsesTheUsersCache() throws Exception {
        assertThat(jar.getParent().toFile().setWritable(false)).isTrue();
        assumeFalse(Files.isWritable(jar.getParent()), "root can write anywhere");
        assertThat(output(start("run short"), 1)).isEqualTo("brief 17");
        assertThat(home.resolve(".cache/hilrig")).isDirectoryContaining("glob:**.jsa");
    }

    @Test
    void aSignalToTheLauncherReachesABriefRun() throws Exception {
        Process process = start("run endless");
        assertThat(process.getInputStream().readNBytes(8)).asString().isEqualTo("running\n");
        process.toHandle().destroy();
        assertThat(output(process, 2)).isEqualTo("stopped");
    }

    @Test
    void aRealJvmGivesTheSameResultsBriefOrFullAndWithADamagedArchive() throws Exception {
        javaHome = Path.of(System.getProperty("java.home"));
        packClasses();
        Files.writeString(home.resolve("hop.yaml"), """
                source: { sim: quadrotor }
                steps: [wait: 3 s, takeoff: 2 m]
                expect: [{ signal: tilt_error, below: 5 deg, from: 2 s }]
                """);
        String printed = output(start("run hop.yaml"), 0);
        assertThat(printed).startsWith("hop (simulated").endsWith("passed");
        String runs = Files.readString(home.resolve("hilrig-out/runs.jsonl"));
        Path archive = archives().get(0);
        assertThat(archive).isNotEmptyFile();
        assertThat(output(start("run hop.yaml", Map.of("JAVA_OPTS", "-Xshare:on")), 0))
                .isEqualTo(printed);
        assertThat(home.resolve("hilrig-out/runs.jsonl")).hasContent(runs);

        Files.delete(archive);
        Files.writeString(archive, "damaged");
        assertThat(output(start("run hop.yaml"), 0)).isEqualTo(printed);
    }

    /** A JVM archives only classes from jars. */
    private void packClasses() throws Exception {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().put(Attributes.Name.MANIFEST_VERSION, "1.0");
        List<Path> entries = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .map(Path::of)
                .toList();
        String libraries = entries.stream()
                .filter(Files::isRegularFile)
                .map(library -> library.toUri().getRawPath())
                .collect(Collectors.joining(" "));
        manifest.getMainAttributes().put(Attributes.Name.CLASS_PATH, libraries);
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar), manifest)) {
            for (Path root : entries) {
                if (Files.exists(root.resolve("dev/hilrig/cli/Hilrig.class"))
                        || Files.exists(root.resolve("hil-configs/sensors"))) {
                    try (Stream<Path> files = Files.walk(root)) {
                        for (Path file : files.filter(Files::isRegularFile).toList()) {
                            out.putNextEntry(new JarEntry(root.relativize(file).toString()));
                            Files.copy(file, out);
                        }
                    }
                }
            }
        }
    }

    private Process start(String arguments) throws IOException {
        return start(arguments, Map.of());
    }

    private Process start(String arguments, Map<String, String> variables) throws IOException {
        List<String> words = new ArrayList<>(List.of(arguments.split(" ")));
        words.add(0, Path.of("src/assembly/bin/hilrig").toAbsolutePath().toString());
        ProcessBuilder builder = new ProcessBuilder(words).directory(home.toFile());
        builder.environment().keySet().retainAll(List.of("PATH"));
        builder.environment()
                .putAll(Map.of(
                        "HOME", home.toString(), "JAVA_HOME", javaHome.toString(), "HILRIG_JAR", jar.toString()));
        builder.environment().putAll(variables);
        return builder.redirectErrorStream(true).start();
    }

    private static String output(Process process, int exitCode) throws IOException, InterruptedException {
        String text = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(text).isEqualTo(exitCode);
        return text.strip();
    }

    private long dumps() throws IOException {
        return Files.size(home.resolve("dumps"));
    }

    private List<Path> archives() throws IOException {
        try (Stream<Path> files = Files.list(jar.getParent())) {
            return files.filter(file -> !file.equals(jar)).toList();
        }
    }
}
