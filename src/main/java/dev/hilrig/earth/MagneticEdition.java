package dev.hilrig.earth;

import dev.hilrig.config.TextFiles;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;

/** The coefficients of one five-year edition of the World Magnetic Model. */
final class MagneticEdition {
    static final int DEGREE = 12;

    private static final MagneticEdition[] OLDEST_FIRST = load();

    final double epoch;

    /** By degree and order: g, h, and their change in a year. */
    private final double[][][] terms = new double[DEGREE + 1][DEGREE + 1][];

    private MagneticEdition(double epoch) {
        this.epoch = epoch;
    }

    static MagneticEdition forYear(double year) {
        int index = OLDEST_FIRST.length - 1;
        while (index > 0 && year < OLDEST_FIRST[index].epoch) {
            index--;
        }
        return OLDEST_FIRST[index];
    }

    double gNt(int degree, int order, double yearsSinceEpoch) {
        return terms[degree][order][0] + yearsSinceEpoch * terms[degree][order][2];
    }

    double hNt(int degree, int order, double yearsSinceEpoch) {
        return terms[degree][order][1] + yearsSinceEpoch * terms[degree][order][3];
    }

    private static MagneticEdition[] load() {
        Map<Double, MagneticEdition> byEpoch = new TreeMap<>();
        TextFiles.resource("dev/hilrig/earth/wmm.txt")
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> Arrays.stream(line.split(" ", -1))
                        .mapToDouble(Double::parseDouble)
                        .toArray())
                .forEach(
                        row -> byEpoch.computeIfAbsent(row[0], MagneticEdition::new).terms[(int) row[1]][(int) row[2]] =
                                Arrays.copyOfRange(row, 3, 7));
        return byEpoch.values().toArray(MagneticEdition[]::new);
    }
}
