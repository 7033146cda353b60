package dev.hilrig.benchmark;

import java.util.Locale;

/** One measurement beside its baseline from the same run. */
record Figure(String what, double ours, String baselineName, double baseline, String unit) {
    /** Prints it against a target for baseline over ours. */
    void printFasterBy(double atLeast) {
        print(baseline / ours, "times faster, target at least", atLeast, baseline / ours >= atLeast);
    }

    /** Prints it against a target for ours over baseline. */
    void printWithin(double atMost) {
        print(ours / baseline, "times that, target at most", atMost, ours / baseline <= atMost);
    }

    private void print(double ratio, String relation, double target, boolean met) {
        System.out.printf(
                Locale.ROOT,
                "%-6s %s: %.2f %s; %s %.2f %s; %.2f %s %s%n",
                met ? "met" : "MISSED",
                what,
                ours,
                unit,
                baselineName,
                baseline,
                unit,
                ratio,
                relation,
                target);
    }
}
