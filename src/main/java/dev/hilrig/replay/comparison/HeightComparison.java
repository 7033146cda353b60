package dev.hilrig.replay.comparison;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.hilrig.config.Units;
import dev.hilrig.math.fit.Summaries;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** The two altitudes, without the autopilot's datum and without the time before it had an origin. */
final class HeightComparison {
    private static final double MIN_DATUM_M = 1;

    /** Without an origin the altitude is within this of zero, and it jumps by more when the origin is set. */
    private static final double ORIGIN_JUMP_M = 10;

    /** GPS's altitude wanders by a few metres, so it cannot judge a smaller difference. */
    private static final double GPS_TELLS_M = 3;

    /** Three altitudes at one time. */
    static final class Row {
        int boot;
        boolean located;
        double timeS;
        double filterM;
        double autopilotM;
        double gpsM;

        double differenceM() {
            return autopilotM - filterM;
        }
    }

    private final List<Row> compared = new ArrayList<>();
    private final List<Double> residualsM = new ArrayList<>();
    private final List<Double> datumsM = new ArrayList<>();
    private double datumM;
    private double beforeOriginS;

    HeightComparison(List<Row> rows, double unsettledM) {
        for (List<Row> boot : rows.stream()
                .collect(groupingBy(row -> row.boot, TreeMap::new, toList()))
                .values()) {
            int first = firstWithOrigin(boot);
            beforeOriginS += boot.get(first).timeS - boot.get(0).timeS;
            compared.addAll(boot.subList(first, boot.size()));
        }
        // Until its first fix, the filter's own altitude is barometric, which is a datum too.
        Map<Integer, List<Row>> stretches = compared.stream()
                .collect(groupingBy(row -> 2 * row.boot + (row.located ? 1 : 0), TreeMap::new, toList()));
        int longest = 0;
        for (List<Row> stretch : stretches.values()) {
            boolean isFirst = stretch.get(0).boot == 0 && beforeOriginS == 0;
            double constantM = Constants.of(stretch, Row::differenceM, MIN_DATUM_M, isFirst ? unsettledM : Double.NaN);
            stretch.forEach(row -> residualsM.add(row.differenceM() - constantM));
            if (constantM != 0) {
                datumsM.add(constantM);
                datumM = stretch.size() > longest ? constantM : datumM;
                longest = Math.max(longest, stretch.size());
            }
        }
    }

    /** That of the longest stretch that has one. */
    double datumM() {
        return datumM;
    }

    double beforeOriginS() {
        return beforeOriginS;
    }

    double rmsM() {
        return Summaries.rms(residualsM, residual -> residual);
    }

    void addFinding(List<NavigatorFinding> findings) {
        List<String> sentences = new ArrayList<>();
        if (beforeOriginS > 0) {
            sentences.add("For " + Units.format(beforeOriginS, "s")
                    + " the autopilot had no origin, and its altitude counted from zero; that time is left out.");
        }
        if (datumM != 0) {
            sentences.add("The autopilot's altitude is a constant " + metres(Math.abs(datumM))
                    + (datumM > 0 ? " above" : " below") + " the filter's, which is taken out as another datum.");
        }
        if (datumsM.size() > 1) {
            sentences.add("Each start has its own, from " + metres(Summaries.quantile(datumsM, each -> each, 0))
                    + " to " + metres(Summaries.quantile(datumsM, each -> each, 1)) + ".");
        }
        double filterM = Summaries.rms(compared, row -> row.filterM - row.gpsM);
        double autopilotM = Summaries.rms(compared, row -> row.autopilotM - row.gpsM);
        boolean gpsTells = Math.max(filterM, autopilotM) > Math.max(GPS_TELLS_M, 2 * Math.min(filterM, autopilotM));
        if (gpsTells) {
            sentences.add("GPS's altitude agrees with the " + (filterM < autopilotM ? "filter" : "autopilot")
                    + ": it is " + metres(filterM) + " RMS from the filter's, and " + metres(autopilotM)
                    + " from the autopilot's.");
        }
        if (!sentences.isEmpty()) {
            findings.add(new NavigatorFinding(
                    FindingTopic.AUTOPILOT_HEIGHT,
                    gpsTells && filterM > autopilotM,
                    datumM,
                    String.join(" ", sentences)));
        }
    }

    /** An origin is set in the first jump, towards the filter's altitude, of one that was near zero and far from it. */
    private static int firstWithOrigin(List<Row> boot) {
        Row first = boot.get(0);
        for (int i = 1; i < boot.size(); i++) {
            Row before = boot.get(i - 1);
            Row row = boot.get(i);
            if (Math.abs(row.autopilotM - before.autopilotM) > ORIGIN_JUMP_M) {
                double apartM = Math.min(Math.abs(first.differenceM()), Math.abs(before.differenceM()));
                boolean isOrigin = Math.abs(first.autopilotM) < ORIGIN_JUMP_M
                        && Math.abs(row.differenceM()) < apartM - ORIGIN_JUMP_M;
                return isOrigin ? i : 0;
            }
        }
        return 0;
    }

    private static String metres(double value) {
        return Units.format(value, "m");
    }
}
