package dev.hilrig.sim.sensors;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.RawGnssSample;
import dev.hilrig.sensor.SatelliteRange;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.physics.HomeSite;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.QRDecomposition;
import org.hipparchus.linear.RealVector;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;

class SkyTest {
    private static final String RECEIVER =
            "raw_gnss: {rate: 5 Hz, mask: 10 deg, clock_bias: 1000 m, drift_bias: 20 m/s}";

    @Test
    void leastSquaresFromTheEarthsCentreFindsTheAntennaAndThreeClocks() {
        Recording run = new Recording(
                VehicleKind.CAR,
                "{" + RECEIVER + ", gps: {antenna: [1 m, 0.5 m, -1 m]}}",
                new Manoeuvre.Circle(30, 10, 10));
        RawGnssSample epoch = run.last(RawGnssSample.class);
        RealVector solution = new ArrayRealVector(6);
        for (int i = 0; i < 8; i++) {
            solution = solution.add(correction(epoch, solution));
        }
        Vec3 antennaM = Wgs84.toEcef(run.last(GpsSample.class).position, new Vec3());
        assertThat(position(solution).distance(antennaM)).isLessThan(1e-4);
        for (Constellation each : Constellation.values()) {
            assertThat(solution.getEntry(3 + each.ordinal()))
                    .isCloseTo(run.simulation.receiverClockM(each), within(1e-4));
        }
        assertThat(Math.abs(solution.getEntry(3) - solution.getEntry(4))).isGreaterThan(1);
    }

    @Test
    void rangeRatesAreTheDerivativesOfThePseudoranges() {
        Recording run = new Recording(
                VehicleKind.CAR,
                "{raw_gnss: {rate: 10 Hz, drift_bias: 20 m/s}, gps: {antenna: [2 m, 0 m, 0 m]}}",
                new Manoeuvre.Circle(30, 10, 10));
        List<RawGnssSample> epochs = run.all(RawGnssSample.class);
        for (int i = 0; i < epochs.get(90).count; i++) {
            double slopeMS =
                    (epochs.get(91).satellites[i].pseudorangeM - epochs.get(89).satellites[i].pseudorangeM) / 0.2;
            assertThat(epochs.get(90).satellites[i].rangeRateMS).isCloseTo(slopeMS, within(0.003));
        }
    }

    @Test
    void rangesCarryTheirNoiseAndEachSatellitesOwnBias() {
        Recording run = Recording.atRest("raw_gnss: {rate: 20 Hz, noise: 0.5 m, wander: 10 m, wander_time: 24 h}", 20);
        Vec3 hereM = Wgs84.toEcef(HomeSite.DEFAULT.place(), new Vec3());
        DescriptiveStatistics biasesM = new DescriptiveStatistics();
        DescriptiveStatistics noisesM = new DescriptiveStatistics();
        for (int i = 0; i < 20; i++) {
            int slot = i;
            DescriptiveStatistics errorM = run.statistics(
                    RawGnssSample.class,
                    epoch ->
                            epoch.satellites[slot].pseudorangeM - epoch.satellites[slot].positionEcefM.distance(hereM));
            biasesM.addValue(errorM.getMean());
            noisesM.addValue(errorM.getStandardDeviation());
        }
        assertThat(noisesM.getPercentile(50)).isCloseTo(0.5, within(0.03));
        assertThat(biasesM.getStandardDeviation()).isBetween(6.0, 14.0);
    }

    @Test
    void aGpsSatelliteIsBackOverTheSamePlaceAfterASiderealDay() {
        Vec3 beforeM = new Vec3();
        Vec3 afterM = new Vec3();
        Satellite.all().get(5).locate(0, beforeM, new Vec3());
        Satellite.all().get(5).locate(86_164.1, afterM, new Vec3());
        assertThat(afterM.distance(beforeM)).isLessThan(0.002 * beforeM.norm());
    }

    @Property(tries = 60, seed = "8")
    void everyPlaceSeesFourOfEachConstellationAboveTheMask(
            @ForAll @DoubleRange(min = -89, max = 89) double latDeg,
            @ForAll @DoubleRange(min = -180, max = 180) double lonDeg) {
        Geodetic place = Geodetic.ofDegrees(latDeg, lonDeg, 0);
        RawGnssSample epoch = new Recording(
                        SimSetup.defaults().withSite(HomeSite.DEFAULT.at(place)), RECEIVER, new Manoeuvre.Wait(0.1))
                .last(RawGnssSample.class);
        List<SatelliteRange> seen = Arrays.asList(epoch.satellites).subList(0, epoch.count);
        for (Constellation each : Constellation.values()) {
            assertThat(seen.stream()
                            .filter(range -> range.constellation == each)
                            .count())
                    .isBetween(4L, 12L);
        }
        Vec3 hereM = Wgs84.toEcef(place, new Vec3());
        for (SatelliteRange range : seen) {
            Vec3 sight = range.positionEcefM.copy().subtract(hereM);
            assertThat(Math.toDegrees(Math.asin(sight.dot(hereM) / sight.norm() / hereM.norm())))
                    .isGreaterThan(9.7);
        }
    }

    private static RealVector correction(RawGnssSample epoch, RealVector guess) {
        double[][] rows = new double[epoch.count][];
        double[] residualsM = new double[epoch.count];
        for (int i = 0; i < epoch.count; i++) {
            SatelliteRange range = epoch.satellites[i];
            Vec3 away = position(guess).subtract(range.positionEcefM);
            int clock = 3 + range.constellation.ordinal();
            residualsM[i] = range.pseudorangeM - away.norm() - guess.getEntry(clock);
            away.scale(1 / away.norm());
            rows[i] = new double[] {away.x, away.y, away.z, 0, 0, 0};
            rows[i][clock] = 1;
        }
        return new QRDecomposition(MatrixUtils.createRealMatrix(rows))
                .getSolver()
                .solve(new ArrayRealVector(residualsM));
    }

    private static Vec3 position(RealVector solution) {
        return new Vec3(solution.getEntry(0), solution.getEntry(1), solution.getEntry(2));
    }
}
