package dev.hilrig.fuzz;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hilrig.campaign.Merge;
import dev.hilrig.campaign.store.Baseline;
import dev.hilrig.campaign.store.CampaignResult;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import dev.hilrig.report.campaign.CampaignFiles;
import dev.hilrig.report.campaign.SummaryLines;
import dev.hilrig.testing.Cli;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/**
 * A stored result, merged and held against itself as a baseline. The first line of the input is its summary.json, the second
 * its plots and the rest its runs. The hash of the runs is filled in, since no fuzzer would get past it.
 */
final class ResultFuzzer {
    private static final Path IN = FileFuzzer.SCRATCH.resolve("result");
    private static final Path OUT = FileFuzzer.SCRATCH.resolve("merged");
    private static final String HASH = "HASH";
    private static final int RUNS = 2;

    private ResultFuzzer() {}

    static boolean reads(byte[] bytes) {
        String[] parts = (new String(bytes, StandardCharsets.UTF_8) + "\n\n").split("\n", 3);
        byte[] runs = FuzzSeeds.bytes(parts[2].strip() + "\n");
        String hash = HexFormat.of().formatHex(Sha256.digest().digest(runs));
        FileFuzzer.write(IN.resolve("summary.json"), FuzzSeeds.bytes(parts[0].replace(HASH, hash)));
        FileFuzzer.write(IN.resolve("plots.zip"), zipped(parts[1]));
        FileFuzzer.write(IN.resolve("runs.jsonl"), runs);
        try (Baseline baseline = new Baseline(IN, 0.1, OUT)) {
            CampaignResult result = new Merge(List.of(IN), OUT).run(baseline, new CampaignFiles(), SummaryLines::of);
            SummaryLines.ending(result.summary(), OUT);
            return true;
        } catch (InputException refused) {
            return false;
        }
    }

    /** A real result, with its long lists cut short. */
    static List<byte[]> seeds() {
        Path made = FileFuzzer.SCRATCH.resolve("seed");
        Cli.run("run", "src/test/resources/released/1/scenario.yaml", "--seeds", RUNS, "--out", made);
        ObjectNode summary = (ObjectNode) Json.read(made.resolve("summary.json"));
        summary.put("runs_sha256", HASH).remove("scenarios");
        try (ZipFile zip = new ZipFile(made.resolve("plots.zip").toFile())) {
            JsonNode plots = Json.MAPPER.readTree(
                    zip.getInputStream(zip.stream().findFirst().orElseThrow()));
            StringBuilder seed = new StringBuilder(summary + "\n" + shortened(plots, 1));
            for (String run : Files.readAllLines(made.resolve("runs.jsonl"))) {
                seed.append('\n').append(shortened(Json.MAPPER.readTree(run), 3));
            }
            return List.of(FuzzSeeds.bytes(seed.toString()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static JsonNode shortened(JsonNode node, int length) {
        while (node instanceof ArrayNode list && list.size() > length) {
            list.remove(list.size() - 1);
        }
        if (node.get("at_s") instanceof ObjectNode values) {
            values.retain(
                    values.propertyStream().map(Map.Entry::getKey).limit(length).toList());
        }
        node.forEach(child -> shortened(child, length));
        return node;
    }

    private static byte[] zipped(String plots) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (int run = 0; run < RUNS; run++) {
                zip.putNextEntry(new ZipEntry(run + ".json"));
                zip.write(FuzzSeeds.bytes(plots));
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return bytes.toByteArray();
    }
}
