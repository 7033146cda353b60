package dev.hilrig.filter.builtin;

import static dev.hilrig.math.kalman.Dense.randomVector;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.kalman.Dense;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ejml.simple.SimpleMatrix;

/** Filters, states and errors for the tests that drive a filter directly. */
final class Fixtures {
    static final String ALL = "dev.hilrig.filter.builtin.Fixtures#all";
    static final String NAVIGATION = "dev.hilrig.filter.builtin.Fixtures#navigation";

    private Fixtures() {}

    static Stream<String> all() {
        return Stream.concat(navigation(), Stream.of("attitude6"));
    }

    static Stream<String> navigation() {
        return Stream.of("mekf18", "eskf15", "ekf21", "dualquat");
    }

    static ErrorStateFilter started(String name, Site site, State state) {
        ErrorStateFilter filter = (ErrorStateFilter) Filters.create(name);
        filter.start(site, state);
        return filter;
    }

    static List<Part> parts(Filter filter) {
        return Stream.of(Part.values()).filter(filter::estimates).toList();
    }

    static Site site(Geodetic origin) {
        Site site = new Site();
        site.origin.set(origin);
        site.gravityMS2 = Wgs84.gravityMS2(StrictMath.sin(origin.latRad), origin.altM);
        site.magneticFieldGauss.set(0.21, 0.03, 0.43);
        return site;
    }

    static Site randomSite(Random random) {
        return site(Geodetic.ofDegrees(random.nextDouble() * 140 - 70, random.nextDouble() * 360 - 180, 500));
    }

    static State randomState(Random random) {
        State state = new State();
        state.attitude.setExp(randomVector(random, 2));
        state.velocityMS.set(randomVector(random, 5));
        state.positionM.set(randomVector(random, 20));
        state.gyroBiasRadS.set(randomVector(random, 0.01));
        state.accelBiasMS2.set(randomVector(random, 0.1));
        state.magBiasGauss.set(randomVector(random, 0.05));
        state.antennaOffsetM.set(randomVector(random, 0.5));
        return state;
    }

    /** A brisk manoeuvre, without noise. */
    static Step randomStep(Random random, double dtS) {
        Step step = new Step();
        step.dtS = dtS;
        step.gyroRadS.set(randomVector(random, 0.7));
        step.accelMS2.set(randomVector(random, 5));
        return step;
    }

    /** What perfect sensors read, level and facing north at the site's origin. */
    static Step atRest(Site site, double dtS) {
        Step step = new Step();
        step.dtS = dtS;
        Wgs84.earthRateRadS(StrictMath.sin(site.origin.latRad), StrictMath.cos(site.origin.latRad), step.gyroRadS);
        step.accelMS2.set(0, 0, -site.gravityMS2);
        return step;
    }

    /** A satellite 20,000 km away in this direction from the site: north, east, down. */
    static Measurement satellite(Measurement measurement, Site site, int number, Vec3 direction) {
        measurement.constellation = number % 3;
        measurement.satellite = number;
        Quat toEcef = Wgs84.nedToEcef(site.origin, new Quat());
        Vec3 sight = toEcef.rotate(direction, new Vec3()).scale(1 / direction.norm());
        Wgs84.toEcef(site.origin, measurement.satellitePositionEcefM).addScaled(sight, 2e7);
        measurement.satelliteVelocityEcefMS.setCross(sight, new Vec3(0, 0, 3000));
        return measurement;
    }

    static boolean fuse(Filter filter, Measurement measurement, Innovation innovation) {
        boolean taken = filter.innovate(measurement, innovation);
        if (taken) {
            filter.fuse(measurement);
        }
        return taken;
    }

    /** True minus estimated. */
    static Vec3 error(Part part, State truth, State estimate) {
        return part == Part.ATTITUDE
                ? new Quat().setDifference(estimate.attitude, truth.attitude).log(new Vec3())
                : ErrorStateFilter.vector(part, truth).copy().subtract(ErrorStateFilter.vector(part, estimate));
    }

    static SimpleMatrix error(List<Part> parts, State truth, State estimate) {
        SimpleMatrix result = new SimpleMatrix(3 * parts.size(), 1);
        for (int n = 0; n < parts.size(); n++) {
            result.insertIntoThis(3 * n, 0, Dense.of(error(parts.get(n), truth, estimate)));
        }
        return result;
    }

    /** In the public convention. */
    static SimpleMatrix covariance(Filter filter, List<Part> parts) {
        SimpleMatrix result = new SimpleMatrix(3 * parts.size(), 3 * parts.size());
        Mat3 block = new Mat3();
        for (int row = 0; row < parts.size(); row++) {
            for (int column = 0; column < parts.size(); column++) {
                filter.covariance(parts.get(row), parts.get(column), block);
                Dense.put(result, row, column, block);
            }
        }
        return result;
    }
}
