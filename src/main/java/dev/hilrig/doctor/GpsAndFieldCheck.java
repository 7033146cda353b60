package dev.hilrig.doctor;

import static dev.hilrig.doctor.Diagnosis.say;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.earth.MagneticModel;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.Percentiles;
import org.jspecify.annotations.Nullable;

/** Checks the GPS's quality, and compares the magnetic field with the World Magnetic Model at the GPS's position. */
final class GpsAndFieldCheck implements HealthCheck {
    private static final double LEAST_FIXED_SHARE = 0.95;
    private static final int FEWEST_SATELLITES = 6;
    private static final double WORST_ACCURACY_M = 5;
    private static final double WEAKEST_ON_EARTH_GAUSS = 0.2;
    private static final double STRONGEST_ON_EARTH_GAUSS = 0.7;
    private static final double STRENGTH_TOLERANCE = 0.2;
    private static final double DIP_TOLERANCE_DEG = 10;
    private static final String CALIBRATE =
            "The cause can be around the compass or in it. Measure again away from steel, magnets and power cables; if it stays, check the compass's orientation and calibration.";

    private final Bridge bridge;
    private final StaticNoiseCheck staticNoise;
    private final Percentiles strengthsGauss = new Percentiles();
    private @Nullable GpsSample newestFix;
    private long reports;
    private long fixes;

    GpsAndFieldCheck(Bridge bridge, StaticNoiseCheck staticNoise) {
        this.bridge = bridge;
        this.staticNoise = staticNoise;
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof MagSample mag) {
            strengthsGauss.add(mag.fieldGauss.norm());
        } else if (sample instanceof GpsSample report) {
            reports++;
            if (report.fixType >= GpsSample.FIX_3D) {
                fixes++;
                newestFix = report.copy();
            }
        }
    }

    @Override
    public void report(Diagnosis diagnosis) {
        if (reports > 0) {
            reportGps(diagnosis);
        }
        if (strengthsGauss.count() > 0) {
            reportField(diagnosis, newestFix == null ? bridge.origin().place() : newestFix.position);
        }
    }

    private void reportGps(Diagnosis diagnosis) {
        if (newestFix == null) {
            diagnosis.warn(
                    "GPS",
                    "no 3D fix",
                    "Without one there is attitude and height, but no position. Give the antenna open sky.");
            return;
        }
        int satellites = newestFix.satellites;
        double accuracyM = newestFix.horizontalAccuracyM;
        boolean poor = (satellites >= 0 && satellites < FEWEST_SATELLITES) || accuracyM > WORST_ACCURACY_M;
        diagnosis.check(
                !poor && fixes >= LEAST_FIXED_SHARE * reports,
                "GPS",
                say("a 3D fix in %.0f %% of reports", Math.floor(100.0 * fixes / reports))
                        + (satellites < 0 ? "" : say("; the last had %d satellites", satellites))
                        + (Double.isNaN(accuracyM) ? "" : say("; accuracy %.2f m", accuracyM)),
                "Give the antenna open sky, away from USB 3 cables and transmitters.");
    }

    private void reportField(Diagnosis diagnosis, Geodetic place) {
        double strength = strengthsGauss.at(50);
        if (!place.isFinite()) {
            diagnosis.check(
                    strength >= WEAKEST_ON_EARTH_GAUSS && strength <= STRONGEST_ON_EARTH_GAUSS,
                    "compass",
                    say(
                            "%.3f gauss, where the Earth has 0.22 to 0.67; give --origin or a fix to compare with the model",
                            strength),
                    CALIBRATE);
            return;
        }
        Vec3 model = new MagneticModel().fieldGauss(place, MagneticModel.yearOf(bridge.dateUs()), new Vec3());
        double dipDeg = dipDeg(staticNoise.fieldGauss(), staticNoise.forceMS2().scale(-1));
        double modelDipDeg = dipDeg(model, new Vec3(0, 0, 1));
        boolean wrong = Math.abs(strength / model.norm() - 1) > STRENGTH_TOLERANCE
                || Math.abs(dipDeg - modelDipDeg) > DIP_TOLERANCE_DEG;
        diagnosis.check(
                !wrong,
                "compass",
                say("%.3f gauss against the model's %.3f", strength, model.norm())
                        + (Double.isNaN(dipDeg) ? "" : say("; dip at rest %.0f deg against %.0f", dipDeg, modelDipDeg)),
                CALIBRATE);
    }

    private static double dipDeg(Vec3 field, Vec3 down) {
        return Math.toDegrees(StrictMath.atan2(
                field.dot(down), new Vec3().setCross(field, down).norm()));
    }
}
