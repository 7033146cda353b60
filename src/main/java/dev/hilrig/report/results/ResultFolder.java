package dev.hilrig.report.results;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import dev.hilrig.scenario.campaign.Plan;
import dev.hilrig.scenario.campaign.Shard;
import dev.hilrig.scenario.campaign.Summary;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.TreeMap;

/** A whole, undamaged result of {@code run} or {@code merge}, opened for reading. */
public final class ResultFolder {
    static final String SUMMARY = "summary.json";

    /** What is needed of summary.json; the figures are folded afresh from the runs. */
    private record Heading(boolean complete, Shard shard, Plan plan, TreeMap<Long, String> tlogs, String runsSha256) {}

    private final Path path;
    private final Heading heading;
    private final Map<Integer, Long> offsetsByScenario = new HashMap<>();

    private ResultFolder(Path path, Heading heading) {
        this.path = path;
        this.heading = heading;
    }

    /** Takes the folder, or the summary.json in it. */
    public static ResultFolder open(Path given) {
        Path folder = Files.isRegularFile(given) && given.endsWith(SUMMARY) ? given.resolveSibling("") : given;
        if (!Files.isDirectory(folder)) {
            throw new InputException(given + ": " + (Files.exists(given) ? "not a folder" : "no such folder"));
        }
        Path file = folder.resolve(SUMMARY);
        if (!Files.exists(file)) {
            throw new InputException(folder + ": holds no summary.json, so it is not a finished result of hilrig run");
        }
        ResultFolder result = new ResultFolder(folder, readHeading(file));
        if (!result.heading.complete()) {
            throw new InputException(folder + ": its campaign was interrupted; run it again");
        }
        result.checkRuns();
        return result;
    }

    /** Whether {@code other} names this folder too, by whatever path. */
    public boolean isAt(Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(path, other);
        } catch (IOException e) {
            throw InputException.about(other, e);
        }
    }

    public Path path() {
        return path;
    }

    public Plan plan() {
        return heading.plan();
    }

    public Shard shard() {
        return heading.shard();
    }

    Map<Long, String> tlogs() {
        return heading.tlogs();
    }

    RunsFile runs() {
        return new RunsFile(path.resolve(RunsFile.NAME), 0, shard().shareOf(plan().runs()));
    }

    /** The runs of one scenario of a result that is not a shard. */
    RunsFile runsOf(int scenario) {
        return new RunsFile(path.resolve(RunsFile.NAME), offsetsByScenario.getOrDefault(scenario, 0L), plan().seeds());
    }

    private static Heading readHeading(Path file) {
        JsonNode tree = Json.read(file);
        int version = tree.path("format_version").asInt();
        if (!tree.path("kind").asText().equals(Summary.KIND)) {
            throw new InputException(file + ": not the summary of hilrig run or merge");
        } else if (version != Summary.FORMAT_VERSION) {
            throw new InputException(file + ": has format version " + version + ", and this hilrig reads version "
                    + Summary.FORMAT_VERSION);
        }
        try {
            return Json.MAPPER
                    .readerFor(Heading.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .treeToValue(tree, Heading.class);
        } catch (JsonProcessingException e) {
            throw new InputException(file + ": a part of it is missing or has been changed", e);
        }
    }

    /** Checks the runs against the summary's hash, and notes on the way where each scenario's begin. */
    private void checkRuns() {
        Path file = path.resolve(RunsFile.NAME);
        MessageDigest digest = Sha256.digest();
        long lines = 0;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] block = new byte[1 << 16];
            long offset = 0;
            for (int length = in.read(block); length >= 0; offset += length, length = in.read(block)) {
                for (int i = 0; i < length; i++) {
                    if (block[i] == '\n' && ++lines % plan().seeds() == 0 && lines < plan().runs()) {
                        offsetsByScenario.put(plan().scenarioOf(lines), offset + i + 1);
                    }
                    // Git on Windows may add carriage returns to a baseline that is kept in it.
                    if (block[i] != '\r') {
                        digest.update(block[i]);
                    }
                }
            }
        } catch (IOException e) {
            throw InputException.about(file, e);
        }
        if (lines != shard().shareOf(plan().runs())
                || !HexFormat.of().formatHex(digest.digest()).equals(heading.runsSha256())) {
            throw new InputException(file + ": cut short, changed, or from another campaign than its summary.json");
        }
    }
}
