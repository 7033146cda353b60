package dev.hilrig.nav;

import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Geodetic;
import java.util.Arrays;
import java.util.function.Consumer;

/** What outlasts a restart: the tuning, what the navigator was told, its counts and its listeners. */
final class Context {
    final Tuning tuning;
    final Estimate estimate = new Estimate();

    /** Where the vehicle is said to be, for use until GPS knows better. */
    final Geodetic place = new Geodetic();

    double year = MagneticModel.DEFAULT_YEAR;
    double expectedImuLagS;
    Consumer<AidStatus> aided = status -> {};
    Consumer<String> notice = text -> {};

    private final AidStatus[] statuses =
            Arrays.stream(Aid.values()).map(AidStatus::new).toArray(AidStatus[]::new);

    Context(Tuning tuning) {
        this.tuning = tuning;
    }

    AidStatus status(Aid aid) {
        return statuses[aid.ordinal()];
    }

    double imuLagS() {
        return tuning.isAuto(TuningKey.IMU_LAG) ? expectedImuLagS : tuning.get(TuningKey.IMU_LAG);
    }
}
