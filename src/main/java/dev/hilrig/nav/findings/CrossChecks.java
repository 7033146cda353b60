package dev.hilrig.nav.findings;

import dev.hilrig.config.Units;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.VelocityMatch;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.MagSample;
import dev.hilrig.sensor.Sample;
import java.util.Optional;

/**
 * Holds the findings to the raw readings. A filter puts an error that it has no state for into the states that it has,
 * so its delays and offsets alone are no evidence about the vehicle. Nothing here reaches the estimate.
 */
public final class CrossChecks {
    /** A receiver's positions and velocities differ in their delays by about this much. */
    private static final double DELAY_TOLERANCE_S = 0.03;

    private final FusionHorizon horizon;
    private final FusionView view;
    private final Tuning tuning;
    private final Quat boardToVehicle;
    private final CompassSurvey survey;
    private final HeadingAgreement headings;
    private final QuietestSecond quietest = new QuietestSecond();
    private final VelocityMatch inFilterHeading = new VelocityMatch();
    private final VelocityMatch inCompassHeading = new VelocityMatch();
    private final Vec3 lastVelocityMS = new Vec3();
    private final Vec3 accelMS2 = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat trackToWorld = new Quat();
    private double lastS = Double.NaN;

    public CrossChecks(Tuning tuning, FusionHorizon horizon, FusionView view) {
        this.horizon = horizon;
        this.view = view;
        this.tuning = tuning;
        boardToVehicle = tuning.mounting();
        survey = new CompassSurvey(horizon, view);
        headings = new HeadingAgreement(view);
    }

    /** Takes any sample but the IMU's, as it arrives. */
    public void offer(double stampS, Sample sample) {
        if (sample instanceof MagSample mag && tuning.usesCompass() && horizon.isStarted()) {
            survey.add(stampS, boardToVehicle.rotate(mag.fieldGauss, scratch));
        } else if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D) {
            inFilterHeading.addFix(stampS, fix.velocityMS.x, fix.velocityMS.y);
            inCompassHeading.addFix(stampS, fix.velocityMS.x, fix.velocityMS.y);
            headings.add(fix.headingRad, survey.north(scratch));
        }
    }

    /** Call it after each prediction. */
    public void afterStep() {
        double timeS = horizon.timeS();
        quietest.add(horizon.point());
        accelMS2.set(horizon.inertialVelocityMS(scratch)).subtract(lastVelocityMS);
        lastVelocityMS.set(scratch);
        boolean broken = horizon.isImuSlow() || horizon.isImuDegraded() || view.lastAttitudeJumpS() >= lastS;
        view.trackToWorld(trackToWorld).rotate(accelMS2, accelMS2).scale(broken ? Double.NaN : 1 / (timeS - lastS));
        lastS = timeS;
        inFilterHeading.addAcceleration(timeS, accelMS2.x, accelMS2.y);
        Vec3 north = survey.north(scratch);
        inCompassHeading.addAcceleration(
                timeS, accelMS2.x * north.x + accelMS2.y * north.y, accelMS2.y * north.x - accelMS2.x * north.y);
    }

    /** Withdraws the findings that the readings do not bear out, and adds those that only they show. */
    public void review(FindingList findings) {
        // The biases mean nothing with a slow IMU, nor in a filter that has lost its way.
        if (!horizon.isImuSlow() && !findings.warns(FindingTopic.GPS_JUMPS)) {
            BiasFindings.add(tuning, view, quietest, findings);
        }
        reviewDelay(inFilterHeading.result(), findings);
        Vec3 modelGauss = view.isLocated() ? view.magneticFieldGauss(new Vec3()) : new Vec3().fill(Double.NaN);
        new FieldFindings(survey, modelGauss, findings).add(inCompassHeading.result());
        headings.addFinding(findings);
        if (findings.warns(FindingTopic.HEADINGS_APART)) {
            // A filter that is held to a wrong heading makes up for it with its biases.
            findings.withdraw(FindingTopic.GYRO_BIAS);
            findings.withdraw(FindingTopic.ACCEL_BIAS);
        }
    }

    private void reviewDelay(Optional<VelocityMatch.Result> match, FindingList findings) {
        double delayS = match.map(found -> found.delayS() + horizon.imuLagS()).orElse(Double.NaN);
        double marginS = match.map(VelocityMatch.Result::delayMarginS).orElse(Double.NaN);
        double filtersS = findings.value(FindingTopic.GPS_DELAY);
        boolean contradicted = Math.abs(filtersS - delayS) > marginS + DELAY_TOLERANCE_S;
        if (!(delayS + marginS < -FindingList.KNOWN_DELAY_S)) {
            findings.withdraw(FindingTopic.IMU_LAG);
            contradicted |= filtersS < -FindingList.KNOWN_DELAY_S;
        }
        if (contradicted) {
            findings.withdraw(FindingTopic.GPS_DELAY);
        }
        if (contradicted && marginS < 2 * FindingList.KNOWN_DELAY_S) {
            findings.check(
                    FindingTopic.GPS_DELAY,
                    delayS,
                    FindingList.LONG_GPS_DELAY_S + marginS,
                    "GPS velocities are delayed by " + Units.format(delayS, "ms")
                            + ", though the filter took fixes to be " + Units.format(filtersS, "ms") + " old",
                    "check the autopilot's GPS delay parameter");
        }
    }
}
