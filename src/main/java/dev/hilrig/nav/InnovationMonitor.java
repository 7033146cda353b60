package dev.hilrig.nav;

import static dev.hilrig.nav.ScalarMath.square;

import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Part;

/**
 * Notices when innovations keep pointing one way. The IMU has then changed by more than its tuning allows, as when a
 * bias steps, and the filter's confidence is loosened until it catches up.
 */
final class InnovationMonitor {
    private static final double THRESHOLD_SIGMAS = 4.5;

    /** One height sensor may be wrong alone, so the other, if there is one, must lean this far the same way. */
    private static final double SECONDED_SIGMAS = 2;

    /** A horizontal strain is more often a tilt's doing than the accelerometers'. */
    private static final double ACCEL_BIAS_SHARE = 0.1;

    private static final double CHANCE_CHI_SQUARE = 2;
    private static final double MAX_CHI_SQUARE = 10;
    private static final double ADAPT_S = 10;

    /** A receiver's own slow errors lean too, so the IMU is not blamed without bound. */
    private static final double MAX_NOISE_SCALE = 3;

    private static final double SILENT_AFTER_S = 2;
    private static final double LOST_TILT_RAD = 0.25;

    private final Fusion fusion;
    private final InnovationMean north = new InnovationMean();
    private final InnovationMean east = new InnovationMean();
    private final InnovationMean baroHeight = new InnovationMean();
    private final InnovationMean gpsHeight = new InnovationMean();
    private double baroS = Double.NEGATIVE_INFINITY;
    private double gpsS = Double.NEGATIVE_INFINITY;

    InnovationMonitor(Fusion fusion) {
        this.fusion = fusion;
    }

    /** Takes the velocity innovation in hand, and says whether the filter is under strain. */
    boolean addVelocity(double dtS) {
        Innovation innovation = fusion.innovation;
        north.add(innovation.residual.x, innovation.variance.x, dtS);
        east.add(innovation.residual.y, innovation.variance.y, dtS);
        double chiSquare = square(north.sigmas()) + square(east.sigmas());
        if (fusion.tuning.learnsImuNoise && fusion.heading == Fusion.HeadingReference.TRUE && !fusion.imu.isSlow()) {
            adaptNoise(chiSquare, dtS);
        }
        boolean strained = fusion.tuning.learnsImuNoise
                && (fusion.heading != Fusion.HeadingReference.ARBITRARY || fusion.isAtRest())
                && chiSquare > square(THRESHOLD_SIGMAS);
        if (strained) {
            // Each part is loosened by what would build an error of the innovation's size within the memory.
            double velocity = (innovation.variance.x + innovation.variance.y) * dtS;
            double acceleration = velocity / square(InnovationMean.MEMORY_S);
            double tilt = acceleration / square(fusion.surroundings.site.gravityMS2);
            double rate = tilt / square(InnovationMean.MEMORY_S);
            fusion.inflate(Part.VELOCITY, velocity, velocity, 0);
            fusion.inflate(Part.ATTITUDE, tilt, tilt, tilt);
            fusion.inflate(Part.GYRO_BIAS, rate, rate, rate);
            fusion.inflate(Part.ACCEL_BIAS, ACCEL_BIAS_SHARE * acceleration, ACCEL_BIAS_SHARE * acceleration, 0);
        }
        return strained;
    }

    /** Takes the barometer's innovation in hand. */
    void addBaroHeight(double dtS) {
        baroS = fusion.timeS;
        addHeight(baroHeight, fusion.timeS - gpsS < SILENT_AFTER_S ? gpsHeight : baroHeight, dtS);
    }

    /** Takes GPS's height innovation in hand. */
    void addGpsHeight(double dtS) {
        gpsS = fusion.timeS;
        addHeight(gpsHeight, fusion.timeS - baroS < SILENT_AFTER_S ? baroHeight : gpsHeight, dtS);
    }

    /** The filter has lost the velocity altogether, so what it learned on the way is suspect. */
    void doubtEverything() {
        fusion.relevel(square(LOST_TILT_RAD));
        fusion.restoreBiases();
        fusion.reset(Part.GYRO_BIAS, fusion.tuning.variance(TuningKey.GYRO_BIAS));

        fusion.reset(Part.ACCEL_BIAS, 4 * fusion.tuning.variance(TuningKey.ACCEL_BIAS));
        north.clear();
        east.clear();
    }

    /**
     * Innovations that lean more than chance allows, yet too little for a strain, show IMU errors that are too slow for
     * {@link NoiseDensityEstimator} to see. The noise is scaled up until they are white again.
     */
    private void adaptNoise(double chiSquare, double dtS) {
        double excess = Math.min(chiSquare, MAX_CHI_SQUARE) / CHANCE_CHI_SQUARE - 1;
        double scale = fusion.imuNoiseScale * (1 + excess * dtS / ADAPT_S);
        fusion.imuNoiseScale = ScalarMath.clamp(scale, 1, MAX_NOISE_SCALE);
    }

    private void addHeight(InnovationMean lean, InnovationMean witness, double dtS) {
        Innovation innovation = fusion.innovation;
        lean.add(innovation.residual.z, innovation.variance.z, dtS);
        if (fusion.tuning.learnsImuNoise
                && Math.abs(lean.sigmas()) > THRESHOLD_SIGMAS
                && witness.sigmas() * Math.signum(lean.sigmas()) > SECONDED_SIGMAS) {
            double velocity = Math.min(innovation.variance.z, 1) / square(InnovationMean.MEMORY_S) * dtS;
            fusion.inflate(Part.VELOCITY, 0, 0, velocity);
            fusion.inflate(Part.ACCEL_BIAS, 0, 0, velocity / square(InnovationMean.MEMORY_S));
        }
    }
}
