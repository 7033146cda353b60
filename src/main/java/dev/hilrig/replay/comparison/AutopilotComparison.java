package dev.hilrig.replay.comparison;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.math.fit.ThinnedSeries;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.signal.AutopilotPairs;
import java.util.ArrayList;
import java.util.List;

/** Keeps the filter's and the autopilot's altitudes and attitudes through a flight, and finds the constants between them. */
public final class AutopilotComparison implements BridgeObserver {
    /** The comparison, and what it shows in words. */
    public record Compared(AlignedComparison aligned, List<NavigatorFinding> findings) {}

    private static final int CAPACITY = 4096;
    private static final long FRESH_FIX_US = 1_500_000;

    private final double settleS;
    private final Quat boardToVehicle;
    private final ThinnedSeries<HeightComparison.Row> heights =
            new ThinnedSeries<>(CAPACITY, HeightComparison.Row::new);
    private final ThinnedSeries<AttitudePair> attitudes = new ThinnedSeries<>(CAPACITY, AttitudePair::new);
    private final HeadingReferee referee = new HeadingReferee();
    private final Vec3 forceMS2 = new Vec3();
    private final AttitudePair unsettled = new AttitudePair();
    private double unsettledM = Double.NaN;
    private int boots;
    private long fixUs;
    private double fixAltM = Double.NaN;

    private AutopilotComparison(Quat boardToVehicle, double settleS) {
        this.boardToVehicle = boardToVehicle;
        this.settleS = settleS;
    }

    /** Starts watching. The first {@code settleS} are left out. */
    public static AutopilotComparison watch(Bridge bridge, double settleS) {
        AutopilotComparison comparison =
                new AutopilotComparison(bridge.navigator().tuning().mounting(), settleS);
        bridge.addObserver(new AutopilotPairs(comparison::paired));
        bridge.addObserver(comparison);
        return comparison;
    }

    public Compared outcome() {
        HeightComparison height = new HeightComparison(heights.rows(), unsettledM);
        AttitudeComparison attitude = new AttitudeComparison(attitudes.rows(), unsettled);
        List<NavigatorFinding> findings = new ArrayList<>();
        height.addFinding(findings);
        attitude.addFindings(referee, findings);
        return new Compared(
                new AlignedComparison(
                        height.datumM(),
                        height.beforeOriginS(),
                        Math.toDegrees(attitude.yawZeroRad()),
                        Math.toDegrees(attitude.axesTurnRad()),
                        height.rmsM(),
                        Math.toDegrees(attitude.tiltRmsRad()),
                        Math.toDegrees(attitude.yawRmsRad())),
                findings);
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample imu) {
            boardToVehicle.rotate(imu.accelMS2, forceMS2);
        } else if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D) {
            fixUs = fix.timeUs;
            fixAltM = fix.position.altM;
            referee.add(fix);
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        referee.add(estimate, forceMS2);
    }

    @Override
    public void rebooted(long hostUs) {
        boots++;
        fixAltM = Double.NaN;
    }

    private void paired(double timeS, Reference filter, boolean hasNorth, Reference autopilot) {
        if (timeS < settleS) {
            if (Double.isNaN(unsettledM) && filter.position.isFinite()) {
                unsettledM = autopilot.position.altM - filter.position.altM;
            }
            if (!unsettled.hasNorth && filter.attitude.isFinite() && autopilot.attitude.isFinite()) {
                unsettled.hasNorth = hasNorth;
                unsettled.filter.set(filter.attitude);
                unsettled.autopilot.set(autopilot.attitude);
            }
            return;
        }
        if (Double.isFinite(filter.position.altM + autopilot.position.altM)) {
            HeightComparison.Row row = heights.next();
            row.boot = boots;
            row.located = filter.position.isFinite();
            row.timeS = timeS;
            row.filterM = filter.position.altM;
            row.autopilotM = autopilot.position.altM;
            row.gpsM = Math.abs(autopilot.timeUs - fixUs) < FRESH_FIX_US ? fixAltM : Double.NaN;
        }
        if (filter.attitude.isFinite() && autopilot.attitude.isFinite()) {
            AttitudePair pair = attitudes.next();
            pair.boot = boots;
            pair.timeS = timeS;
            pair.hasNorth = hasNorth;
            pair.filter.set(filter.attitude);
            pair.autopilot.set(autopilot.attitude);
            referee.paired(autopilot.timeUs, filter.attitude, autopilot.attitude);
        }
    }
}
