package dev.hilrig.campaign.store;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.campaign.plan.Shard;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.config.InputException;
import dev.hilrig.config.Json;
import dev.hilrig.config.Sha256;
import dev.hilrig.config.StoredRecords;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A whole, undamaged result of {@code run} or {@code merge}, opened for reading. */
public final class ResultFolder {
    public static final String SUMMARY = "summary.json";

    private static final String CHANGED = ": a part of it is missing or has been changed";
    private static final int LONGEST_RUN_BYTES = 64 << 20;

    /** The part of summary.json that is read. The figures are computed again from the runs. */
    private record SummaryHeader(
            boolean complete,
            Shard shard,
            CampaignPlan plan,
            TreeMap<Long, String> tlogs,
            TreeMap<Long, String> signals,
            String runsSha256) {}

    private final Path path;
    private final SummaryHeader header;
    private final Map<Integer, Long> offsetsByScenario = new HashMap<>();

    private ResultFolder(Path path, SummaryHeader header) {
        this.path = path;
        this.header = header;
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
        ResultFolder result = new ResultFolder(folder, readHeader(file));
        if (!result.header.complete()) {
            throw new InputException(folder + ": its campaign was interrupted; run it again");
        }
        result.checkRuns();
        return result;
    }

    /** Whether {@code other} names this folder too, by whatever path. */
    public boolean isAt(Path other) {
        return isSame(path, other);
    }

    static boolean isSame(Path path, Path other) {
        try {
            return Files.exists(other) && Files.isSameFile(path, other);
        } catch (IOException e) {
            throw InputException.about(other, e);
        }
    }

    public Path path() {
        return path;
    }

    public CampaignPlan plan() {
        return header.plan();
    }

    public Shard shard() {
        return header.shard();
    }

    /** The plot data that a shard kept of a scenario's worst run. */
    public byte[] plotsOf(long run) {
        return PlotStore.read(path.resolve(PlotStore.NAME), run);
    }

    public Map<Long, String> tlogs() {
        return header.tlogs();
    }

    public Map<Long, String> signals() {
        return header.signals();
    }

    public RunsFile runs() {
        return new RunsFile(path.resolve(RunsFile.NAME), 0, shard().shareOf(plan().runs()));
    }

    /** The runs of one scenario of a result that is not a shard. */
    RunsFile runsOf(int scenario) {
        return new RunsFile(path.resolve(RunsFile.NAME), offsetsByScenario.getOrDefault(scenario, 0L), plan().seeds());
    }

    private static SummaryHeader readHeader(Path file) {
        JsonNode tree = Json.read(file);
        int version = tree.path("format_version").asInt();
        if (!tree.path("kind").asText().equals(CampaignSummary.KIND)) {
            throw new InputException(file + ": not the summary of hilrig run or merge");
        } else if (version != CampaignSummary.FORMAT_VERSION) {
            throw new InputException(file + ": has format version " + version + ", and this hilrig reads version "
                    + CampaignSummary.FORMAT_VERSION);
        }
        if (!tree.has("signals")) {
            // Release 1 kept none.
            ((ObjectNode) tree).putObject("signals");
        }
        try {
            SummaryHeader header = Json.MAPPER
                    .readerFor(SummaryHeader.class)
                    .with(DeserializationFeature.FAIL_ON_NULL_CREATOR_PROPERTIES)
                    .treeToValue(tree, SummaryHeader.class);
            if (!StoredRecords.isWhole(List.of(header.plan(), header.tlogs(), header.signals()))) {
                throw new InputException(file + CHANGED);
            }
            return header;
        } catch (JsonProcessingException e) {
            throw new InputException(file + CHANGED, e);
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
            int lineBytes = 0;
            for (int length = in.read(block); length >= 0; offset += length, length = in.read(block)) {
                for (int i = 0; i < length; i++) {
                    lineBytes = block[i] == '\n' ? 0 : lineBytes + 1;
                    if (lineBytes > LONGEST_RUN_BYTES) {
                        throw new InputException(file + ":" + (lines + 1) + ": longer than the limit of 64 MiB");
                    }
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
                || !HexFormat.of().formatHex(digest.digest()).equals(header.runsSha256())) {
            throw new InputException(file + ": cut short, changed, or from another campaign than its summary.json");
        }
    }
}
