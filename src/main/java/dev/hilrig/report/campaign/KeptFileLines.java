package dev.hilrig.report.campaign;

import dev.hilrig.campaign.stats.CampaignSummary;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where a campaign's tlogs and signals are, as the terminal shows it. */
final class KeptFileLines {
    /** When more runs than this were kept on request, their folders stand for the files. */
    private static final int MOST_NAMED = 5;

    private KeptFileLines() {}

    static List<String> of(CampaignSummary summary, Path folder) {
        boolean many = summary.signals().size() > MOST_NAMED;
        return Stream.concat(
                        lines("tlog  ", summary.tlogs(), folder, many),
                        lines("signals ", summary.signals(), folder, many))
                .toList();
    }

    private static Stream<String> lines(String label, Map<Long, String> names, Path folder, boolean many) {
        return names.values().stream()
                .map(name -> folder.resolve(name).normalize())
                .map(file -> label + (many ? file.getParent() : file))
                .distinct();
    }
}
