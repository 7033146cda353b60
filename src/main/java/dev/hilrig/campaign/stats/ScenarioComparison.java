package dev.hilrig.campaign.stats;

import dev.hilrig.scenario.result.Verdict;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks one scenario's runs beside the baseline's, both in the order of their seeds, and keeps none of them. */
public final class ScenarioComparison {
    private final String title;
    private final Iterator<RunRecord> baseline;
    private final FigureComparison passes = FigureComparison.ofShare("pass rate");
    private final List<Figure> figures = Metric.ALL.stream().map(Figure::new).toList();
    private @Nullable RunRecord next;

    public ScenarioComparison(String title, Iterator<RunRecord> baseline) {
        this.title = title;
        this.baseline = baseline;
        advance();
    }

    public void add(RunRecord now) {
        while (next != null && next.seed() < now.seed()) {
            add(advance(), null);
        }
        add(next != null && next.seed() == now.seed() ? advance() : null, now);
    }

    /** Ends the walk. The changes are not yet corrected for their number. */
    public List<FigureChange> finish() {
        while (next != null) {
            add(advance(), null);
        }
        List<FigureChange> changes = new ArrayList<>(passes.changes(title));
        for (Figure figure : figures) {
            changes.addAll(figure.value.changes(title));
            // A filter that stops giving an estimate has no error to compare, so its absence counts as a regression.
            figure.presence.changes(title).stream()
                    .filter(change -> change.worseBy() > 0)
                    .forEach(changes::add);
        }
        return changes;
    }

    private @Nullable RunRecord advance() {
        RunRecord current = next;
        next = baseline.hasNext() ? baseline.next() : null;
        return current;
    }

    private void add(@Nullable RunRecord before, @Nullable RunRecord now) {
        passes.add(passed(before), passed(now));
        for (Figure figure : figures) {
            figure.value.add(figure.valueIn(before), figure.valueIn(now));
            figure.presence.add(figure.presenceIn(before), figure.presenceIn(now));
        }
    }

    private static double passed(@Nullable RunRecord run) {
        return run == null || run.verdict() == Verdict.NO_VERDICT ? Double.NaN : run.verdict() == Verdict.PASS ? 1 : 0;
    }

    private static final class Figure {
        final String key;
        final FigureComparison value;
        final FigureComparison presence;

        Figure(Metric metric) {
            key = metric.key();
            value = FigureComparison.of(metric);
            presence = FigureComparison.ofShare("runs that give " + metric.label());
        }

        double valueIn(@Nullable RunRecord run) {
            return run == null || !run.problems().isEmpty()
                    ? Double.NaN
                    : run.metrics().getOrDefault(key, Double.NaN);
        }

        double presenceIn(@Nullable RunRecord run) {
            return run == null || !run.problems().isEmpty()
                    ? Double.NaN
                    : run.metrics().containsKey(key) ? 1 : 0;
        }
    }
}
