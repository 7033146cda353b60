package dev.hilrig.noise;

import java.io.IOException;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.LongStream;

/** Prints the table of docs/noise.md for a number of seeds, or with "tlog" writes twelve hours to standard output. */
final class NoiseAccuracy {
    private NoiseAccuracy() {}

    public static void main(String[] args) throws IOException {
        if (args[0].equals("tlog")) {
            BenchBoard board = new BenchBoard();
            board.rateHz = 250;
            board.durationS = 12 * 3600;
            board.writeTlog(1, System.out);
            return;
        }
        List<String> kinds = List.of("100 Hz", "250 Hz", "200 Hz RAW_IMU", "400 Hz filtered", "100 Hz weak walk");
        for (int kind = 0; kind < kinds.size(); kind++) {
            String name = kinds.get(kind);
            BenchBoard board = new BenchBoard();
            board.rateHz = Integer.parseInt(name.substring(0, 3));
            board.whole = name.endsWith("RAW_IMU");
            board.filterS = name.endsWith("filtered") ? 0.006 : 0;
            board.gyroWalk /= name.endsWith("walk") ? 4 : 1;
            board.accelWalk /= name.endsWith("walk") ? 4 : 1;
            List<NoiseResult> results = LongStream.range(1000L * kind, 1000L * kind + Integer.parseInt(args[0]))
                    .mapToObj(board::measure)
                    .toList();
            System.out.println(name
                    + errors(results, NoiseTerm.GYRO_NOISE, board.gyroDensity)
                    + errors(results, NoiseTerm.ACCEL_NOISE, board.accelDensity)
                    + errors(results, NoiseTerm.GYRO_WALK, board.gyroWalk)
                    + errors(results, NoiseTerm.ACCEL_WALK, board.accelWalk));
        }
    }

    static String errors(List<NoiseResult> results, NoiseTerm term, double truth) {
        DoubleSummaryStatistics errors = results.stream()
                .map(result -> result.figures().get(term))
                .filter(NoiseValue::isMeasured)
                .mapToDouble(figure -> 100 * (figure.value() / truth - 1))
                .summaryStatistics();
        return String.format(
                Locale.ROOT,
                "%n  %s: %d measured, %+.1f to %+.1f %%",
                term.label,
                errors.getCount(),
                errors.getMin(),
                errors.getMax());
    }
}
