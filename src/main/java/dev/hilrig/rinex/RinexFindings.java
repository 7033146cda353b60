package dev.hilrig.rinex;

import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Words what became of the RINEX files. */
final class RinexFindings {
    private static final double LEAST_COVER = 0.8;
    private static final double MOST_REJECTED = 0.2;
    /** A single-point height is seldom this wrong for a minute. */
    private static final double SEA_LEVELS_APART_M = 25;

    private final RinexFiles files;
    private final List<NavigatorFinding> findings = new ArrayList<>();

    RinexFindings(RinexFiles files) {
        this.files = files;
        files.observations.forEach(file -> file.warnings.forEach(text -> add(FindingTopic.RINEX_FILES, true, 1, text)));
    }

    List<NavigatorFinding> toList() {
        return findings;
    }

    void addCoverage(LongSummaryStatistics satellites, double fedS, double logS) {
        String text = String.format(
                Locale.ROOT,
                "RINEX gave %d epochs, which cover %.0f s of the log's %.0f s, with %.1f satellites on average.",
                satellites.getCount(),
                fedS,
                logS,
                satellites.getAverage());
        add(FindingTopic.RINEX_EPOCHS, fedS < LEAST_COVER * logS, (double) satellites.getCount(), text);
    }

    void addSkipped() {
        Map<String, Long> skipped = new TreeMap<>();
        Set<String> withoutOrbit = new TreeSet<>();
        Set<String> unhealthy = new TreeSet<>();
        for (ObservationSurvey file : files.observations) {
            file.skipped.forEach((what, count) -> skipped.merge(what, count, Long::sum));
            withoutOrbit.addAll(file.withoutOrbit);
            unhealthy.addAll(file.unhealthy);
        }
        if (!skipped.isEmpty()) {
            add(
                    FindingTopic.RINEX_SKIPPED,
                    false,
                    (double)
                            skipped.values().stream().mapToLong(Long::longValue).sum(),
                    skipped.entrySet().stream()
                            .map(entry -> entry.getValue() + " of " + entry.getKey())
                            .collect(Collectors.joining(", ", "Ranges skipped: ", ".")));
        }
        addLeftOut("while they had no orbit", withoutOrbit);
        addLeftOut("while they were unhealthy", unhealthy);
    }

    private void addLeftOut(String why, Set<String> satellites) {
        if (!satellites.isEmpty()) {
            String text = "Satellites left out " + why + ": " + String.join(", ", satellites) + ".";
            add(FindingTopic.RINEX_SATELLITES, false, satellites.size(), text);
        }
    }

    void addIonosphere(IonosphereFit fit) {
        if (files.broadcasts.ionosphere(0) != null) {
            return;
        }
        String text = "The orbit files lack GPS's model of the ionosphere"
                + (fit.isMeasured()
                        ? String.format(
                                Locale.ROOT, ", so two frequencies gave its delay: %.1f m overhead.", fit.verticalM())
                        : ", and no second frequency shows it, so the height may be 10 m too great by day;"
                                + " add the day's broadcast file.");
        add(FindingTopic.IONOSPHERE, !fit.isMeasured(), fit.verticalM(), text);
    }

    void addSeaLevel(FixComparison fixes) {
        double geoidM = fixes.geoidHeightM();
        String text = String.format(
                Locale.ROOT,
                "Sea level is %.1f m %s the ellipsoid, %s",
                Math.abs(geoidM),
                geoidM < 0 ? "below" : "above",
                fixes.isGeoidReported() ? "as the fixes say" : "from the fixes' heights against the ranges'");
        double apartM = Math.abs(fixes.measuredGeoidM() - geoidM);
        boolean doubtful = apartM > SEA_LEVELS_APART_M;
        String doubt = String.format(Locale.ROOT, ", but the ranges' heights are then %.0f m from theirs", apartM);
        add(FindingTopic.SEA_LEVEL, doubtful, geoidM, text + (doubtful ? doubt : "") + ".");
    }

    void addMismatch(boolean far, double lagS) {
        if (lagS != 0) {
            String text = String.format(
                    Locale.ROOT,
                    "The log's date seems to be %.1f s %s GPS time, since its fixes move that much %s than the ranges."
                            + " The estimate, and what it finds about the vehicle, cannot be trusted.",
                    Math.abs(lagS),
                    lagS > 0 ? "ahead of" : "behind",
                    lagS > 0 ? "later" : "earlier");
            add(FindingTopic.RINEX_MISMATCH, true, 1, text);
        } else if (far) {
            add(
                    FindingTopic.RINEX_MISMATCH,
                    true,
                    1,
                    "The ranges put the receiver over " + Math.round(FixComparison.FAR_M)
                            + " m from the log's fixes; they are another receiver's, or the log's date is wrong.");
        }
    }

    void addUse(Navigator navigator) {
        AidStatus ranges = navigator.status(Aid.PSEUDORANGE);
        double rejected = Math.max(rejectedShare(ranges), rejectedShare(navigator.status(Aid.RANGE_RATE)));
        String name = navigator.filterName();
        if (ignoresRanges(navigator)) {
            add(
                    FindingTopic.RANGES_UNUSED,
                    true,
                    1,
                    ranges.declined > 0
                            ? name + " takes no ranges, so the RINEX files had no effect; dualquat takes them."
                            : name + " takes no ranges without a position, so the RINEX files had no effect;"
                                    + " dualquat takes them once a fix has given it one.");
        } else if (rejected > MOST_REJECTED) {
            add(
                    FindingTopic.RANGES_UNUSED,
                    true,
                    rejected,
                    name + " rejected " + Math.round(100 * rejected) + " % of the ranges or their rates;"
                            + " the receiver is noisier than its signal strengths say, or the files are not this flight's.");
        }
    }

    static boolean ignoresRanges(Navigator navigator) {
        AidStatus ranges = navigator.status(Aid.PSEUDORANGE);
        return ranges.count(Outcome.FUSED) + ranges.count(Outcome.GATED) == 0 && ranges.count(Outcome.UNUSED) > 0;
    }

    private static double rejectedShare(AidStatus status) {
        long rejected = status.count(Outcome.GATED) + status.count(Outcome.TOO_LATE) + status.count(Outcome.ABSURD);
        return (double) rejected / (double) Math.max(1, rejected + status.count(Outcome.FUSED));
    }

    private void add(FindingTopic topic, boolean warning, double value, String text) {
        findings.add(new NavigatorFinding(topic, warning, value, text));
    }
}
