package dev.hilrig.nav.aid.compass;

import static dev.hilrig.nav.stats.ScalarMath.clamp;
import static dev.hilrig.nav.stats.ScalarMath.smoothingWeight;
import static dev.hilrig.nav.stats.ScalarMath.square;

import dev.hilrig.filter.Measurement;
import dev.hilrig.filter.Part;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidPeers;
import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidTimeouts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.AveragedAid;
import dev.hilrig.nav.aid.DelayModel;
import dev.hilrig.nav.aid.GateRejections;
import dev.hilrig.nav.findings.FindingList;
import dev.hilrig.nav.fusion.HeadingReference;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus.Outcome;
import dev.hilrig.nav.model.TuningKey;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import java.util.Set;
import java.util.function.Consumer;

/**
 * Fuses the magnetometer on three axes, with the model {@code reading = Rᵀ(model field + field error) + hard iron}, in
 * gauss. {@code R} is the attitude, and the sensor's delay is a nuisance state.
 *
 * <p>The compass gives the first heading. It is suspended when the vehicle's motion or the gyros contradict it, and is
 * resumed once its readings can be explained again.
 */
public final class CompassAid extends AveragedAid implements AidingSource {
    private static final double MIN_FIELD_GAUSS = 0.02;
    private static final double MAX_FIELD_GAUSS = 5;

    /** A weaker horizontal field, as near a magnetic pole, gives no heading. */
    private static final double MIN_HORIZONTAL_GAUSS = 0.02;

    /** A field that is this far off in dip may be anywhere in heading. */
    private static final double MAX_DIP_ERROR_RAD = 0.6;

    private static final double TRAVELLING_M_S = 3;

    private static final double MEAN_FIELD_MEMORY_S = 0.5;
    private static final double START_AFTER_S = 0.3;
    private static final double START_YAW_RAD = 0.5;

    /** Above this tilt error the measurement is too far from linear to estimate the calibration from. */
    private static final double MAX_TILT_FOR_CALIBRATION_RAD = 0.1;

    private final AidPeers peers;
    private final Consumer<String> notices;
    private final Quat boardToVehicle;
    private final CompassNoise noise = new CompassNoise();
    private final CompassMounting mounting = new CompassMounting();
    private final CompassCalibration calibration;

    // In the body frame at the horizon, with the hard iron removed.
    private final Vec3 reading = new Vec3();
    private final Vec3 predicted = new Vec3();
    private final Vec3 residual = new Vec3();

    /** The moving average of the readings, in the world frame. */
    private final Vec3 meanField = new Vec3();

    private final Vec3 modelField = new Vec3();
    private final Vec3 rate = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat turn = new Quat();
    private final Vec3 lastResidual = new Vec3().fill(Double.NaN);
    private final Vec3 hardIron = new Vec3();
    private double lastStrengthError;
    private double averagedS;
    private double lastS = Double.NEGATIVE_INFINITY;

    /** In use, how much longer readings have been rejected than accepted. While suspended, how long that has lasted. */
    private double rejectedS;

    private boolean started;
    private boolean startedLocated;
    private boolean startedWithDeclination;
    private boolean suspended;

    /** Whether the rejected readings began with a step, which shows that the compass changed and not the heading. */
    private boolean stepped;

    private int seenOverrules;

    public CompassAid(AidPorts ports) {
        super(ports, Aid.MAGNETOMETER, TuningKey.COMPASS_DELAY, TuningKey.COMPASS_DELAY_ERROR);
        peers = ports.peers();
        notices = ports.notices();
        boardToVehicle = tuning.mounting();
        calibration = new CompassCalibration(ports);
    }

    @Override
    public Set<Sensor> sensors() {
        return Set.of(Sensor.MAGNETOMETER);
    }

    @Override
    public void offer(double stampS, Sample sample) {
        Vec3 field = boardToVehicle.rotate(((MagSample) sample).fieldGauss, scratch);
        double strength = field.norm();
        if (!(strength > MIN_FIELD_GAUSS && strength < MAX_FIELD_GAUSS)) {
            discard(stampS, Outcome.ABSURD);
        } else if (!tuning.usesCompass()) {
            discard(stampS, Outcome.UNUSED);
        } else {
            average(stampS, field);
        }
    }

    @Override
    public void addFindings(FindingList findings) {
        if (started && suspended) {
            CompassFindings.addSuspended(findings);
        } else if (started) {
            CompassFindings.addInUse(mounting, delay, findings);
        }
    }

    @Override
    protected void fuse(AveragedReading averaged, double ageS) {
        double takenS = horizon.timeS() - ageS;
        if (view.isHeadingAided()) {
            discard(takenS, Outcome.UNUSED);
            return;
        }
        double dtS = clamp(horizon.timeS() - lastS, 0.01, 1);
        lastS = horizon.timeS();
        if (started && view.heading() == HeadingReference.ARBITRARY && seenOverrules == 0 && !isWorseThanMotion()) {
            // The heading was lost, and this compass has never been overruled, so it may give the heading again.
            started = false;
            suspended = false;
            averagedS = 0;
            rejectedS = 0;
        }
        takeReading(averaged, ageS, dtS);
        boolean newField = startedLocated != view.isLocated() || startedWithDeclination != view.hasOnlyDeclination();
        if ((!started || newField) && !tryToStart()) {
            discard(takenS, averagedS < START_AFTER_S ? Outcome.UNUSED : Outcome.POOR_QUALITY);
            return;
        }
        updateResidual();
        int overrules = peers.heading().headingOverrules();
        if (seenOverrules != overrules) {
            seenOverrules = overrules;
            discard(takenS, Outcome.POOR_QUALITY);
            suspend();
        } else if (suspended) {
            discard(takenS, Outcome.POOR_QUALITY);
            resumeIfExplained(dtS);
        } else {
            use(averaged.count(), ageS, dtS);
        }
    }

    /** Corrects a reading, carries it forward to the horizon, and adds it to the mean field. */
    private void takeReading(AveragedReading averaged, double ageS, double dtS) {
        mounting.correct(averaged.mean(reading), reading).subtract(calibration.hardIronGauss(hardIron));
        turn.setExp(scratch.set(view.bodyRateRadS(rate)).scale(ageS)).rotateBack(reading, reading);
        double weight = smoothingWeight(dtS, Math.min(averagedS, MEAN_FIELD_MEMORY_S));
        meanField.scale(1 - weight).addScaled(view.toWorld(reading, scratch), weight);
        averagedS += dtS;
    }

    private Vec3 updateResidual() {
        return residual.set(reading).subtract(calibration.expectedFieldGauss(predicted));
    }

    private void use(int samples, double ageS, double dtS) {
        boolean step = false;
        double stepVariance = 0;
        if (lastResidual.isFinite()) {
            double strengthError = reading.norm() - predicted.norm();
            // A slow gyro misses turns, which look like steps.
            step = !horizon.isImuSlow()
                    && GateRejections.isStep(square(residual.distance(lastResidual)), noise.whiteVariance());
            noise.add(strengthError - lastStrengthError, dtS);
            stepVariance = noise.stepVariance(strengthError, dtS);
        }
        calibration.advance(dtS, noise.walkVariancePerS(), stepVariance);
        boolean rejected = offerField(samples, ageS) == Outcome.GATED;
        // What the update leaves is remembered, so that its correction is not taken for a change of the field.
        reading.add(hardIron).subtract(calibration.hardIronGauss(hardIron));
        lastResidual.set(updateResidual());
        lastStrengthError = reading.norm() - predicted.norm();
        stepped = rejected ? stepped || step : stepped && rejectedS > dtS;
        rejectedS = rejected ? rejectedS + dtS : Math.max(0, rejectedS - dtS);
        if (rejectedS > AidTimeouts.RESET_S) {
            recover();
        }
    }

    private Outcome offerField(int samples, double ageS) {
        estimateDelay(delay);
        Measurement measurement = update.begin(Measurement.Kind.MAGNETIC_FIELD);
        double tiltVariance = view.tiltVariance();
        double secondOrderVariance = predicted.dot(predicted) * square(tiltVariance);
        calibration.fill(
                measurement, residual, horizon.isImuSlow() || tiltVariance > square(MAX_TILT_FOR_CALIBRATION_RAD));
        Vec3 fieldRate = scratch.setCross(rate, predicted);
        delay.couple(fieldRate, DelayModel.significanceOfTurn(rate.dot(rate)));
        measurement.variance.fill(
                tuning.isAuto(TuningKey.COMPASS_NOISE)
                        ? noise.variance() + secondOrderVariance
                        : tuning.variance(TuningKey.COMPASS_NOISE) / samples);

        return update.offer(aid, ageS);
    }

    /** Starts the calibration, and takes the heading from the mean field unless true north is already known. */
    private boolean tryToStart() {
        if (averagedS < START_AFTER_S || horizontal(meanField) < MIN_HORIZONTAL_GAUSS) {
            return false;
        }
        // The vehicle's declination may be that of another place, so the model's replaces it.
        boolean provisional = startedWithDeclination;
        startedLocated = view.isLocated();
        startedWithDeclination = view.hasOnlyDeclination();
        if (!startedLocated) {
            control.assumeMagneticField(horizontal(meanField), meanField.z);
        } else if (horizontal(view.magneticFieldGauss(modelField)) < MIN_HORIZONTAL_GAUSS) {
            started = false;
            return false;
        }
        started = true;

        if (isWorseThanMotion()) {
            suspend("The compass's field dips far from the Earth's, and is set aside.");
            if (provisional || view.heading() == HeadingReference.MAGNETIC) {
                control.declareHeading(HeadingReference.ARBITRARY);
            }
            return true;
        }
        if (view.heading() != HeadingReference.TRUE || provisional) {
            resetHeading();
        }
        restart(mismatchVariance());
        return true;
    }

    /** The squared difference between the mean field and the model's in strength and dip, which no heading explains. */
    private double mismatchVariance() {
        view.magneticFieldGauss(modelField);
        return square(horizontal(meanField) - horizontal(modelField)) + square(meanField.z - modelField.z);
    }

    /** Whether the dip is far off while the vehicle travels, so that its motion will soon give a better heading. */
    private boolean isWorseThanMotion() {
        view.magneticFieldGauss(modelField);
        double dipRad = StrictMath.atan2(meanField.z, horizontal(meanField));
        return peers.position().groundSpeedMS() > TRAVELLING_M_S
                && Math.abs(dipRad - StrictMath.atan2(modelField.z, horizontal(modelField))) > MAX_DIP_ERROR_RAD;
    }

    private void resetHeading() {
        view.magneticFieldGauss(modelField);
        double turnRad = StrictMath.atan2(
                meanField.x * modelField.y - meanField.y * modelField.x,
                meanField.x * modelField.x + meanField.y * modelField.y);
        Vec3 rotationRad = scratch.set(0, 0, turnRad);
        control.rotateAttitude(rotationRad, 0.5 * view.tiltVariance(), square(START_YAW_RAD));
        turn.setExp(rotationRad).rotate(meanField, meanField);
        control.declareHeading(
                startedLocated || startedWithDeclination ? HeadingReference.TRUE : HeadingReference.MAGNETIC);
    }

    private void restart(double extraVariance) {
        calibration.restart(extraVariance);
        lastResidual.fill(Double.NaN);
    }

    private void suspend() {
        suspend("The compass disagrees with the vehicle's motion, and is set aside.");
    }

    private void suspend(String notice) {
        if (!suspended) {
            notices.accept(notice);
        }
        suspended = true;
        rejectedS = 0;
        restart(0);
        delay.resetToPrior();
        mounting.restart();
    }

    /** Resumes when some mounting explains the readings, or after a long wait with a new hard iron to explain them. */
    private void resumeIfExplained(double dtS) {
        rejectedS += dtS;
        if (mounting.identify(reading, predicted, dtS)) {
            suspended = false;
            restart(0);
            notices.accept(CompassFindings.mountingText(mounting));
        } else if (rejectedS > AidTimeouts.HEADING_HOLDS_S && isCompassAtFault()) {
            suspended = false;
            restart(residual.dot(residual));
        }
        rejectedS = suspended ? rejectedS : 0;
    }

    /** Ends a long run of rejections, by suspending the compass if it is at fault, or else by resetting the heading. */
    private void recover() {
        if (isCompassAtFault()) {
            suspend();
        } else if (rejectedS > 2 * AidTimeouts.RESET_S) {
            resetHeading();
            restart(mismatchVariance());
            control.inflate(Part.GYRO_BIAS, tuning.variance(TuningKey.GYRO_BIAS));
            rejectedS = 0;
        }
    }

    /** Whether the readings stepped, or another source has lately confirmed the heading that they contradict. */
    private boolean isCompassAtFault() {
        double sinceConfirmedS = horizon.timeS() - peers.heading().headingConfirmedS();
        return stepped || (sinceConfirmedS < AidTimeouts.HEADING_HOLDS_S && !horizon.isImuSlow());
    }

    private static double horizontal(Vec3 field) {
        return Math.sqrt(field.x * field.x + field.y * field.y);
    }
}
