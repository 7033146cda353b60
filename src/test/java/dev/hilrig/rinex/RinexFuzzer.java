package dev.hilrig.rinex;

import dev.hilrig.math.Geodetic;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sim.physics.HomeSite;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Any file, as observations beside good orbits or as orbits beside good observations, down to its solutions. */
public final class RinexFuzzer {
    private RinexFuzzer() {}

    public static List<byte[]> seeds() {
        return Stream.of(
                        MadeRinex.read(MadeRinex.OBSERVATIONS),
                        MadeRinex.read(MadeRinex.ORBITS),
                        MadeRinex.orbitsInVersion4())
                .map(text -> text.getBytes(StandardCharsets.UTF_8))
                .toList();
    }

    public static void solve(Path file) {
        Path other;
        try (RinexLines lines = RinexLines.open(file)) {
            other = lines.holdsObservations() ? MadeRinex.ORBITS : MadeRinex.OBSERVATIONS;
        }
        RinexFiles files = RinexFiles.read(List.of(file, other));
        RangeModel model = new RangeModel(files.broadcasts);
        RawGnssSample ranges = new RawGnssSample();
        try (EpochStream epochs = new EpochStream(files.observations)) {
            for (ObservedEpoch epoch; (epoch = epochs.takeUpTo(Long.MAX_VALUE)) != null; ) {
                model.correct(epoch, HomeSite.DEFAULT.place(), ranges);
                Geodetic solution = PointSolution.solve(ranges, HomeSite.DEFAULT.place());
                if ((solution != null && !solution.isFinite())
                        || !Double.isFinite(model.fit().verticalM())) {
                    throw new AssertionError("a solution or the ionosphere is not finite at " + epoch.where());
                }
            }
        }
    }
}
