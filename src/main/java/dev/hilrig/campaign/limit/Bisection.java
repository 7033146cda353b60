package dev.hilrig.campaign.limit;

import dev.hilrig.scenario.result.Verdict;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the values to try, and says what their verdicts show. It scans the whole range first, since bisection alone would never
 * see a pass beyond a failure. Then it narrows the gap before the first failure. A value without a verdict moves neither end of that
 * gap: the search goes on to either side of it.
 */
final class Bisection {
    private final SearchRange range;

    /** Easiest first. */
    private final NavigableMap<Double, Verdict> verdicts;

    Bisection(SearchRange range) {
        this.range = range;
        verdicts =
                new TreeMap<>(range.ascends() ? Comparator.<Double>naturalOrder() : Comparator.<Double>reverseOrder());
    }

    void add(double value, Verdict verdict) {
        verdicts.put(value, verdict);
    }

    /** The values that were tried, easiest first. */
    List<Double> tried() {
        return List.copyOf(verdicts.keySet());
    }

    /** Values that can be tried at once; empty when the search is over. */
    List<Double> next() {
        List<Double> unscanned = range.scan().stream()
                .filter(value -> !verdicts.containsKey(value))
                .toList();
        if (!unscanned.isEmpty() || isBracketed()) {
            return unscanned;
        }
        Double passing = lastPassing();
        Double failing = firstFailing();
        List<Double> open = List.copyOf(verdicts.subMap(
                        passing == null ? range.from() : passing, true, failing == null ? range.to() : failing, true)
                .keySet());
        // The hardest gap comes first, since a pass there makes the others needless.
        for (int i = open.size() - 1; i > 0; i--) {
            double easier = open.get(i - 1);
            double harder = open.get(i);
            if (verdicts.get(easier) != verdicts.get(harder) || easier * harder == 0) {
                // The gaps on both sides of one value without a verdict must fit into the resolution together.
                OptionalDouble middle = range.split(easier, harder, SearchRange.RESOLUTION / 2.5);
                if (middle.isPresent()) {
                    return List.of(middle.getAsDouble());
                }
            }
        }
        return List.of();
    }

    @Nullable
    Double firstFailing() {
        return first(verdicts, Verdict.FAIL);
    }

    /** The hardest value that passed, of those before the first failure. */
    @Nullable
    Double lastPassing() {
        Double failing = firstFailing();
        return first((failing == null ? verdicts : verdicts.headMap(failing, false)).descendingMap(), Verdict.PASS);
    }

    /** The first value that passed although an easier one failed. */
    @Nullable
    Double passingAgain() {
        Double failing = firstFailing();
        return failing == null ? null : first(verdicts.tailMap(failing, false), Verdict.PASS);
    }

    LimitOutcome outcome() {
        Double passing = lastPassing();
        if (!next().isEmpty()) {
            return LimitOutcome.INTERRUPTED;
        } else if (passing == null) {
            // A fault of size zero has no verdict, but hides no limit either.
            double easiest = tried().get(range.from() == 0 && verdicts.get(0.0) != Verdict.FAIL ? 1 : 0);
            return verdicts.get(easiest) == Verdict.FAIL ? LimitOutcome.FAILS_AT_ONCE : LimitOutcome.UNRESOLVED;
        } else if (passing == range.to()) {
            return LimitOutcome.BEYOND_RANGE;
        }
        return isBracketed() ? LimitOutcome.FOUND : LimitOutcome.UNRESOLVED;
    }

    private boolean isBracketed() {
        Double passing = lastPassing();
        Double failing = firstFailing();
        return passing != null
                && failing != null
                && range.split(passing, failing, SearchRange.RESOLUTION).isEmpty();
    }

    private static @Nullable Double first(Map<Double, Verdict> among, Verdict wanted) {
        return among.keySet().stream()
                .filter(value -> among.get(value) == wanted)
                .findFirst()
                .orElse(null);
    }
}
