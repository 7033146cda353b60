package dev.hilrig.benchmark;

import dev.hilrig.nav.real.RealDataTable;
import java.util.Locale;
import org.opentest4j.TestAbortedException;

/** Prints every figure of the navigator on real data beside its target. */
public final class RealDataBenchmark {
    private RealDataBenchmark() {}

    public static void main(String[] arguments) {
        for (RealDataTable.Row row : RealDataTable.rows()) {
            try {
                double figure = row.figure().getAsDouble();
                System.out.printf(
                        Locale.ROOT,
                        "%-6s %s: %.2f, target at most %.2f%n",
                        figure <= row.target() ? "met" : "MISSED",
                        row.name(),
                        figure,
                        row.target());
            } catch (TestAbortedException absent) {
                System.out.println("absent " + row.name() + ": " + absent.getMessage());
            }
        }
    }
}
