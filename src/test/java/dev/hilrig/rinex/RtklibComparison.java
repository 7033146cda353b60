package dev.hilrig.rinex;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.rinex.ObservationReader.ObservedEpoch;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** How far our satellites and single-point solutions are from those of RTKLIB 2.4.3, given its trace and its output. */
final class RtklibComparison {
    private static final Pattern SATELLITE =
            Pattern.compile("4 (\\S+) (\\S+) sat= *(\\d+) rs= *(\\S+) +(\\S+) +(\\S+) dts= *(\\S+) var= *(\\S+) .*");
    private static final int BEFORE_GALILEO = 59;
    private static final long LONGEST_FLIGHT_NS = 150_000_000;

    final DoubleSummaryStatistics satelliteM = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics clockM = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics solutionM = new DoubleSummaryStatistics();
    final DoubleSummaryStatistics withOwnWeightsM = new DoubleSummaryStatistics();

    /** Of the range rates from what RTKLIB's velocity makes them, in sigmas. */
    final DoubleSummaryStatistics rateMisfit = new DoubleSummaryStatistics();

    private record Traced(Vec3 positionM, double clockS, double variance) {}

    private final Map<Integer, TreeMap<Long, Traced>> traced = new HashMap<>();
    private final TreeMap<Long, Vec3[]> solutions = new TreeMap<>();
    private final RinexFiles files;

    RtklibComparison(Path observations, Path orbits, List<String> rtklib) {
        rtklib.forEach(this::parse);
        files = RinexFiles.read(List.of(observations, orbits));
        RangeModel model = new RangeModel(files.broadcasts);
        RawGnssSample ranges = new RawGnssSample();
        Geodetic place = null;
        try (EpochStream epochs = new EpochStream(files.observations)) {
            for (ObservedEpoch epoch; (epoch = epochs.takeUpTo(Long.MAX_VALUE)) != null; ) {
                Map.Entry<Long, Vec3[]> theirs = solutions.ceilingEntry(epoch.timeNs() - LONGEST_FLIGHT_NS);
                if (theirs != null && theirs.getKey() < epoch.timeNs() + LONGEST_FLIGHT_NS) {
                    compareSatellites(epoch);
                    if (place == null) {
                        model.correct(epoch, roughly(theirs.getValue()[0]), ranges);
                        place = PointSolution.solve(ranges, roughly(theirs.getValue()[0]));
                    }
                    model.correct(epoch, place, ranges);
                    compareRates(ranges, theirs.getValue()[0], theirs.getValue()[1]);
                    withOwnWeightsM.accept(distanceM(ranges, place, theirs.getValue()[0]));
                    weighAsRtklib(epoch, place, ranges);
                    solutionM.accept(distanceM(ranges, place, theirs.getValue()[0]));
                }
            }
        }
    }

    private void parse(String line) {
        Matcher satellite = SATELLITE.matcher(line);
        if (satellite.matches()) {
            long sentNs =
                    GpsTime.of(LocalDateTime.parse(satellite.group(1).replace('/', '-') + "T" + satellite.group(2)));
            int id = Integer.parseInt(satellite.group(3));
            double[] v = numbers(satellite.replaceAll("$4 $5 $6 $7 $8"));
            if (v[0] != 0) {
                traced.computeIfAbsent(id, key -> new TreeMap<>())
                        .put(sentNs, new Traced(new Vec3(v[0], v[1], v[2]), v[3] * 1e-9, v[4]));
            }
        } else if (line.matches("\\d{4} +\\d+\\.\\d+ .*")) {
            double[] v = numbers(line);
            solutions.put(
                    (long) v[0] * GpsTime.WEEK_S * GpsTime.SECOND_NS + Math.round(v[1] * 1e9),
                    new Vec3[] {new Vec3(v[2], v[3], v[4]), new Vec3(v[15], v[16], v[17])});
        }
    }

    private static double[] numbers(String text) {
        return Pattern.compile(" +")
                .splitAsStream(text)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    /** Within 22 km, as a start. */
    private static Geodetic roughly(Vec3 ecefM) {
        return new Geodetic().set(Math.asin(ecefM.z / ecefM.norm()), Math.atan2(ecefM.y, ecefM.x), 0);
    }

    private Traced tracedAt(SatelliteId satellite, long timeNs) {
        Map.Entry<Long, Traced> sent = traced.getOrDefault(
                        satellite.number() + (satellite.isGps() ? 0 : BEFORE_GALILEO), new TreeMap<>())
                .floorEntry(timeNs);
        return sent == null || timeNs - sent.getKey() > LONGEST_FLIGHT_NS ? null : sent.getValue();
    }

    private void compareSatellites(ObservedEpoch epoch) {
        for (Observables observation : epoch.observations()) {
            Traced theirs = tracedAt(observation.satellite(), epoch.timeNs());
            if (theirs != null) {
                Ephemeris orbit = files.broadcasts.orbit(observation.satellite(), epoch.timeNs());
                Vec3 positionM = new Vec3();
                double clockS =
                        orbit.locate(epoch.timeNs(), Sighting.sentS(observation, orbit, epoch.timeNs()), positionM);
                satelliteM.accept(positionM.distance(theirs.positionM));
                clockM.accept(Math.abs(clockS - theirs.clockS) * Ephemeris.LIGHT_M_S);
            }
        }
    }

    /** RTKLIB weighs all rates alike, so its drift is their mean residual. */
    private void compareRates(RawGnssSample ranges, Vec3 positionM, Vec3 velocityMS) {
        double[] residualsMS = new double[ranges.count];
        double driftMS = 0;
        for (int i = 0; i < ranges.count; i++) {
            SatelliteRange range = ranges.satellites[i];
            Vec3 toward = range.positionEcefM.copy().subtract(positionM);
            residualsMS[i] =
                    range.rangeRateMS - toward.dot(range.velocityEcefMS.copy().subtract(velocityMS)) / toward.norm();
            driftMS += residualsMS[i] / ranges.count;
        }
        for (int i = 0; i < ranges.count && Double.isFinite(driftMS); i++) {
            rateMisfit.accept(Math.abs(residualsMS[i] - driftMS) / ranges.satellites[i].rangeRateSigmaMS);
        }
    }

    /** The sum of its variances for the code, the orbit, the code's bias, the ionosphere and the troposphere. */
    private void weighAsRtklib(ObservedEpoch epoch, Geodetic place, RawGnssSample ranges) {
        for (int i = 0; i < ranges.count; i++) {
            SatelliteRange range = ranges.satellites[i];
            Vec3 ned = range.positionEcefM.copy().subtract(Wgs84.toEcef(place, new Vec3()));
            Wgs84.nedToEcef(place, new Quat()).rotateBack(ned, ned);
            double sin = -ned.z / ned.norm();
            double ionosphereM = Klobuchar.obliquity(Math.asin(sin))
                    * files.broadcasts
                            .ionosphere(epoch.timeNs())
                            .verticalM(epoch.timeNs(), place, Math.atan2(ned.y, ned.x), Math.asin(sin));
            Traced theirs = tracedAt(new SatelliteId(range.constellation, range.id), epoch.timeNs());
            range.biasSigmaM = 0;
            range.pseudorangeSigmaM = Math.sqrt(0.09 * (1 + 1 / sin)
                    + (theirs == null ? Double.POSITIVE_INFINITY : theirs.variance)
                    + 0.09
                    + Math.pow(0.5 * ionosphereM, 2)
                    + Math.pow(0.3 / (sin + 0.1), 2));
        }
    }

    private static double distanceM(RawGnssSample ranges, Geodetic start, Vec3 theirsM) {
        Geodetic solution = PointSolution.solve(ranges, start);
        return solution == null
                ? Double.POSITIVE_INFINITY
                : Wgs84.toEcef(solution, new Vec3()).distance(theirsM);
    }
}
