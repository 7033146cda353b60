package dev.hilrig.campaign.limit;

import dev.hilrig.scenario.result.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What the search found for a scenario, or for one cell of its matrix.
 *
 * @param title a baseline is matched by it
 * @param lastPassing the hardest value that passed before the first failure
 * @param monotonic false if a value passed although an easier one failed
 * @param trials easiest first
 */
public record CellLimit(
        String title,
        Map<String, String> variant,
        LimitOutcome outcome,
        @Nullable Trial lastPassing,
        @Nullable Trial firstFailing,
        boolean monotonic,
        String inWords,
        List<String> notes,
        List<Trial> trials) {

    static CellLimit of(String title, Map<String, String> variant, Bisection search, Map<Double, Trial> byValue) {
        List<Trial> trials = search.tried().stream().map(byValue::get).toList();
        Trial passing = byValue.get(search.lastPassing());
        Trial failing = byValue.get(search.firstFailing());
        Trial again = byValue.get(search.passingAgain());
        List<String> notes = new ArrayList<>();
        if (again != null) {
            notes.add("passing is not monotonic: " + again.text() + " passes after a failure; "
                    + (passing == null
                            ? "if values get harder the other way, swap --from and --to"
                            : "the limit is the one before the first failure that was seen"));
        }
        // Beyond the first failure, a value without a verdict changes nothing.
        List<Trial> before = trials.subList(0, failing == null ? trials.size() : trials.indexOf(failing));
        int cut = passing == null ? 0 : before.indexOf(passing);
        noteUnjudged(before.subList(0, cut), notes);
        noteUnjudged(before.subList(cut, before.size()), notes);
        LimitOutcome outcome = search.outcome();
        return new CellLimit(
                title,
                variant,
                outcome,
                passing,
                failing,
                again == null,
                describe(outcome, passing, failing),
                notes,
                trials);
    }

    private static void noteUnjudged(List<Trial> trials, List<String> notes) {
        List<Trial> unjudged = trials.stream()
                .filter(each -> each.verdict() == Verdict.NO_VERDICT)
                .toList();
        if (!unjudged.isEmpty()) {
            // A run says more than a refusal, such as that of zero.
            Trial example = unjudged.stream()
                    .filter(each -> each.runs() > 0)
                    .findFirst()
                    .orElse(unjudged.get(0));
            notes.add("no verdict at " + unjudged.stream().map(Trial::text).collect(Collectors.joining(", "))
                    + (unjudged.size() > 1 ? "; at " + example.text() : "") + ": " + example.why());
        }
    }

    private static String describe(LimitOutcome outcome, @Nullable Trial passing, @Nullable Trial failing) {
        String passes = passing == null ? "" : "passes at " + passing.text();
        String fails = failing == null ? "" : "fails at " + failing.text();
        return switch (outcome) {
            case FOUND -> passes + " and " + fails;
            case BEYOND_RANGE -> "still " + passes + ", so the limit lies beyond the range";
            case FAILS_AT_ONCE -> "already " + fails + ", the easy end of the range";
            case INTERRUPTED -> "interrupted before the limit was found";
            case UNRESOLVED ->
                passing == null
                        ? (failing == null ? "no value has a verdict" : fails + ", but easier values have no verdict")
                        : passes
                                + (failing == null
                                        ? ", but harder values have"
                                        : " and " + fails + ", but the values between have")
                                + " no verdict";
        };
    }
}
