package dev.hilrig.noise;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.hilrig.config.YamlNode;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sim.sensors.SensorKey;
import dev.hilrig.sim.sensors.SensorProfile;
import dev.hilrig.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NoiseCommandTest {
    @TempDir
    Path folder;

    private Path tlog(BenchBoard board) throws IOException {
        Path file = folder.resolve("<b>bench.tlog");
        board.writeTlog(1, Files.newOutputStream(file));
        return file;
    }

    private Cli runScenario(String sensors, int seconds, Object... flags) throws IOException {
        Path scenario = Files.writeString(folder.resolve("rest.yaml"), """
                name: rest
                source: { sim: quadrotor }
                sensors: %s
                steps: [{ wait: %d s }]
                expect: [{ signal: tilt_error, below: 3 deg, from: 15 s }]
                """.formatted(sensors, seconds));
        return Cli.run(Stream.concat(Stream.of("run", scenario, "--out", folder.resolve("run")), Stream.of(flags))
                .toArray());
    }

    @Test
    void aSimulatedBoardComesBackAsItsOwnProfile() throws IOException {
        Path given = Files.writeString(folder.resolve("given.yaml"), """
                extends: typical
                gyro: { noise: 0.03 deg/s/sqrt(Hz), bias_walk: 0.004 deg/s/sqrt(s) }
                accelerometer: { noise: 0.004 m/s^2/sqrt(Hz), bias_walk: 0.001 m/s^2/sqrt(s) }
                magnetometer: { noise: 0.006 gauss }
                barometer: { noise: 0.4 m, bias_walk: 0.05 m/sqrt(s) }
                gps: { noise: 0.3 m, vertical_noise: 0.5 m, wander: 1.5 m, wander_time: 25 s, velocity_noise: 0.1 m/s }
                """);
        Cli run = runScenario("given.yaml", 1800, "--keep");
        assertThat(run.exitCode()).as(run.out() + run.err()).isZero();
        Path log;
        try (Stream<Path> files = Files.walk(folder)) {
            log = files.filter(file -> file.toString().endsWith(".tlog"))
                    .findFirst()
                    .orElseThrow();
        }
        Path out = folder.resolve("noise");
        Cli noise = Cli.run("noise", log, "--out", out);
        assertThat(noise.exitCode()).as(noise.err()).isZero();

        SensorProfile truth = SensorProfile.named(given.toString());
        SensorProfile found = SensorProfile.named(out.resolve("sensors.yaml").toString());
        Stream.of(
                        SensorKey.GYRO_NOISE,
                        SensorKey.GYRO_BIAS_WALK,
                        SensorKey.ACCELEROMETER_NOISE,
                        SensorKey.ACCELEROMETER_BIAS_WALK,
                        SensorKey.MAGNETOMETER_NOISE,
                        SensorKey.BAROMETER_NOISE,
                        SensorKey.BAROMETER_BIAS_WALK,
                        SensorKey.GPS_NOISE,
                        SensorKey.GPS_VERTICAL_NOISE,
                        SensorKey.GPS_VELOCITY_NOISE,
                        SensorKey.GPS_WANDER,
                        SensorKey.GPS_WANDER_TIME)
                .forEach(key -> assertThat(found.get(key))
                        .as("%s in %s", key, noise.out())
                        .isCloseTo(truth.get(key), withinPercentage(key.key().endsWith("noise") ? 10 : 40)));
        assertThat(Tuning.read(out.resolve("tuning.yaml")).get(TuningKey.ACCEL_BIAS_WALK))
                .isCloseTo(0.001, withinPercentage(40));
        YamlNode kalibr = YamlNode.read(out.resolve("imu.yaml"));
        assertThat(kalibr.map())
                .containsOnlyKeys(
                        "gyroscope_noise_density",
                        "gyroscope_random_walk",
                        "accelerometer_noise_density",
                        "accelerometer_random_walk",
                        "rostopic",
                        "update_rate");
        assertThat(kalibr.require("gyroscope_noise_density").number(0, 1))
                .isCloseTo(Math.toRadians(0.03), withinPercentage(10));
        assertThat(runScenario("noise/sensors.yaml", 20, "--tuning", out.resolve("tuning.yaml"))
                        .exitCode())
                .isZero();
    }

    @Test
    void whatWasNotMeasuredIsOnlyAComment() throws IOException {
        BenchBoard board = new BenchBoard();
        board.durationS = 60;
        board.sendEvery = 10;
        Cli noise = Cli.run("noise", tlog(board), "--out", folder);
        assertThat(noise.exitCode()).isEqualTo(2);
        assertThat(noise.out()).contains("thinned", "too short");
        assertThat(YamlNode.read(folder.resolve("imu.yaml")).map()).containsOnlyKeys("rostopic", "update_rate");
        assertThat(SensorProfile.named(folder.resolve("sensors.yaml").toString()))
                .isEqualTo(SensorProfile.named("typical"));
        assertThat(Tuning.read(folder.resolve("tuning.yaml")).sets("gyro", "noise"))
                .isFalse();
        assertThat(folder.resolve("report.html")).content().contains("<svg", "&lt;b&gt;bench");
    }

    @Test
    void measuresOnALink() throws Exception {
        BenchBoard board = new BenchBoard();
        board.durationS = 70;
        try (ServerSocket server = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            server.setSoTimeout(60_000);
            CompletableFuture<Cli> noise = CompletableFuture.supplyAsync(() -> Cli.run(
                    "noise",
                    "--link",
                    "tcp:127.0.0.1:" + server.getLocalPort(),
                    "--duration",
                    "1min",
                    "--out",
                    folder));
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            board.play(1, (hostUs, frame) -> bytes.write(frame.bytes(), 0, frame.length()));
            try (Socket socket = server.accept()) {
                bytes.writeTo(socket.getOutputStream());
                Cli cli = noise.get(60, TimeUnit.SECONDS);
                assertThat(cli.exitCode()).as(cli.out() + cli.err()).isZero();
            }
        }
        assertThat(SensorProfile.named(folder.resolve("sensors.yaml").toString())
                        .get(SensorKey.GYRO_NOISE))
                .isCloseTo(board.gyroDensity, withinPercentage(10));
    }

    @Test
    void skipLeavesOutAWarmUp() throws IOException {
        BenchBoard board = new BenchBoard();
        board.durationS = 120;
        board.temperatureC = timeS -> Math.min(40, 20 + timeS);
        Path log = tlog(board);
        assertThat(Cli.run("noise", log, "--out", folder).out()).contains("warmed up");
        assertThat(Cli.run("noise", log, "--out", folder, "--skip", "30s").out())
                .contains("from 30 s on")
                .doesNotContain("warmed up");
    }

    @Test
    void theUsersOwnTuningIsNotOverwritten() throws IOException {
        BenchBoard board = new BenchBoard();
        board.durationS = 10;
        Path own = Files.writeString(folder.resolve("tuning.yaml"), "gate: 4");
        assertThat(Cli.run("noise", tlog(board), "--out", folder).err()).contains("give --out another folder");
        assertThat(own).hasContent("gate: 4");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            noise                                          | either a log or --link
            noise a.tlog --duration 1min                   | --duration means nothing without --link
            noise a.tlog --skip=-1s                        | --skip must be 0 s or more
            noise a.tlog --imu-rate 0Hz                    | --imu-rate must be more than 0
            noise --link tcpin:127.0.0.1:0 --duration 0min | --duration must be more than 0
            """)
    void badFlagsAreRefused(String line, String complaint) {
        Cli cli = Cli.run((Object[]) line.split(" ", -1));
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains(complaint);
    }

    @Test
    void anOnBoardLogWithoutAnImuIsNotSaidToLackAHeartbeat() throws IOException {
        Path log = Files.writeString(folder.resolve("empty.log"), """
                FMT, 128, 89, FMT, BBnNZ, Type,Length,Name,Format,Columns
                FMT, 130, 15, BARO, Qf, TimeUS,Press
                BARO, 1000000, 101325
                """);
        Cli cli = Cli.run("noise", log, "--out", folder.resolve("out"));
        assertThat(cli.exitCode()).isEqualTo(2);
        assertThat(cli.err()).contains("no IMU samples came").doesNotContain("heartbeat");
    }
}
