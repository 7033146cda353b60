package dev.hilrig.benchmark;

import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.FigureChange;
import dev.hilrig.campaign.stats.RunRecord;
import dev.hilrig.campaign.stats.ScenarioComparison;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.Json;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.testing.Cli;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * How often {@code --baseline} cries wolf, and how often it catches a worse position, on simulated flights. It flies one
 * pool of seeds as they are and again with a fifth more GPS error, then draws campaigns of 50 seeds from the pools.
 */
public final class BaselineSoak {
    private static final int POOL = 1000;
    private static final int SEEDS = 50;
    private static final int CAMPAIGNS = 2000;
    private static final Path FOLDER = Path.of("target", "benchmark", "baseline");
    private static final Pattern GPS_ERROR = Pattern.compile("(?m)^(  (?:noise|wander|velocity_noise): )([\\d.]+)");

    private BaselineSoak() {}

    public static void main(String[] args) throws IOException {
        List<RunRecord> plain = fly("plain", 1);
        List<RunRecord> worse = fly("worse", 1.2);
        List<Integer> order = new ArrayList<>(IntStream.range(0, POOL).boxed().toList());
        Random random = new Random(1);
        Predicate<FigureChange> position = change -> change.figure().equals("horizontal_error RMS");
        int alarms = 0;
        int caught = 0;
        for (int campaign = 0; campaign < CAMPAIGNS; campaign++) {
            Collections.shuffle(order, random);
            List<Integer> some = order.subList(0, SEEDS);
            alarms += judge(pick(plain, some), pick(plain, order.subList(SEEDS, 2 * SEEDS)))
                                    .verdict()
                            == Verdict.PASS
                    ? 0
                    : 1;
            caught += judge(pick(plain, some), pick(worse, some)).regressions().stream()
                            .anyMatch(position)
                    ? 1
                    : 0;
        }
        String size = judge(plain, worse).changes().stream()
                .filter(position)
                .findFirst()
                .orElseThrow()
                .sizeInWords();
        print(alarms <= 0.05 * CAMPAIGNS, "false alarms on other seeds", alarms, "at most 5");
        print(
                caught >= 0.9 * CAMPAIGNS,
                "a horizontal error " + size + " on the same seeds, caught",
                caught,
                "at least 90");
    }

    private static List<RunRecord> fly(String name, double gpsFactor) throws IOException {
        String[] profile =
                Files.readString(Path.of("hil-configs/sensors/typical.yaml")).split("(?m)^(?=gps:)", 2);
        AtomicFiles.write(
                FOLDER.resolve(name + "-sensors.yaml"),
                profile[0]
                        + GPS_ERROR
                                .matcher(profile[1])
                                .replaceAll(found -> found.group(1) + gpsFactor * Double.parseDouble(found.group(2))));
        Path scenario = FOLDER.resolve(name + ".yaml");
        AtomicFiles.write(scenario, """
                source: { sim: quadrotor }
                sensors: %s-sensors.yaml
                steps:
                  - wait: 5 s
                  - takeoff: 5 m
                  - circle: { radius: 15 m, speed: 5 m/s, for: 20 s }
                expect:
                  - { signal: horizontal_error, below: 20 m, from: 5 s }
                """.formatted(name));
        Cli run = Cli.run("run", scenario, "--seeds", POOL, "--out", FOLDER.resolve(name));
        if (run.exitCode() != 0) {
            throw new IOException(run.err() + run.out());
        }
        return Json.MAPPER
                .readerFor(RunRecord.class)
                .<RunRecord>readValues(
                        FOLDER.resolve(name).resolve("runs.jsonl").toFile())
                .readAll();
    }

    private static List<RunRecord> pick(List<RunRecord> pool, List<Integer> indices) {
        return indices.stream()
                .map(pool::get)
                .sorted(Comparator.comparingLong(RunRecord::seed))
                .toList();
    }

    private static BaselineResult judge(List<RunRecord> before, List<RunRecord> now) {
        ScenarioComparison comparison = new ScenarioComparison("", before.iterator());
        now.forEach(comparison::add);
        return BaselineResult.of("", 0.1, comparison.finish(), List.of());
    }

    private static void print(boolean met, String what, int count, String target) {
        System.out.printf(
                Locale.ROOT,
                "%-6s %s: %d of %d campaigns of %d seeds, %.1f %%; target %s %%%n",
                met ? "met" : "MISSED",
                what,
                count,
                CAMPAIGNS,
                SEEDS,
                100.0 * count / CAMPAIGNS,
                target);
    }
}
