package dev.hilrig.nav.real;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.filter.Filter;
import dev.hilrig.log.Log;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.HilStateQuaternion;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;
import dev.hilrig.nav.real.Errors.Measure;
import dev.hilrig.rinex.RinexFeed;
import dev.hilrig.rinex.RinexFiles;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;

/** A log played through the navigator up to its first reboot, with everything that the estimate can be held against. */
final class ReplayedLog implements BridgeObserver {
    private static final double SETTLE_S = 20;

    // Converted logs say in HIL_STATE_QUATERNION's airspeed what their reference lacks.
    private static final int UNSCORED = 1;
    private static final int NO_POSITION = 2;
    private static final int NO_ATTITUDE = 4;

    /** Changes a sample in place, and returns whether the navigator gets it. */
    @FunctionalInterface
    interface Edit {
        Edit NONE = (sinceStartS, sample) -> true;

        boolean keeps(double sinceStartS, Sample sample);
    }

    final Trajectory estimate = new Trajectory();
    final Trajectory truth = new Trajectory();
    final Trajectory autopilot = new Trajectory();
    final Trajectory fixes = new Trajectory();
    final Series gyroRadS = new Series();
    final Series accelMS2 = new Series();
    double startS = Double.NaN;

    private final boolean converted;
    private boolean rebooted;

    ReplayedLog(Path file, String filter, Tuning tuning, Edit edit) {
        this(file, filter, tuning, edit, null);
    }

    @SuppressWarnings("try") // The feed works through the bridge.
    ReplayedLog(Path file, String filter, Tuning tuning, Edit edit, RinexFiles rinex) {
        converted = file.getParent().endsWith("truth");
        Bridge bridge = Bridge.listening(new Navigator(Filter.builtIn(filter), tuning));
        bridge.addObserver(this);
        bridge.hooks().samples.add(next -> (hostUs, sample) -> {
            startS = Double.isNaN(startS) && sample instanceof ImuSample ? sample.timeUs / 1e6 : startS;
            if (edit.keeps(sample.timeUs / 1e6 - startS, sample)) {
                next.accept(hostUs, sample);
            }
        });
        try (Log log = Log.open(file);
                RinexFeed unused = rinex == null ? null : new RinexFeed(rinex, bridge)) {
            boolean more = true;
            while (more && !rebooted) {
                more = log.next(bridge);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The estimate's errors, from 20 s after the start until a second before the end. */
    Errors errors(Measure measure, Trajectory reference) {
        return judged(measure.between(estimate, reference));
    }

    Errors judged(Errors errors) {
        double endS = gyroRadS.timesS.get(gyroRadS.size() - 1);
        return errors.when(timeS -> timeS >= startS + SETTLE_S && timeS < endS - 1);
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (converted && frame.messageId() == HilStateQuaternion.ID) {
            HilStateQuaternion state = new HilStateQuaternion();
            state.decode(frame);
            int lacks = state.indicatedAirspeedCmS;
            boolean placed = (lacks & (UNSCORED | NO_POSITION)) == 0;
            truth.add(
                    state.timeUs / 1e6,
                    (lacks & (UNSCORED | NO_ATTITUDE)) == 0 ? state.attitude : new Quat(Double.NaN, 0, 0, 0),
                    placed
                            ? Geodetic.ofDegrees(state.latDegE7 / 1e7, state.lonDegE7 / 1e7, state.altMm / 1e3)
                            : new Geodetic(),
                    state.velocityCmS.scale(placed ? 0.01 : Double.NaN));
        }
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        boolean isTruth = reference.kind == Reference.Provenance.TRUTH;
        if (!(isTruth && converted)) {
            (isTruth ? truth : autopilot)
                    .add(reference.timeUs / 1e6, reference.attitude, reference.position, reference.velocityMS);
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        double timeS = sample.timeUs / 1e6;
        if (sample instanceof ImuSample imu) {
            gyroRadS.add(timeS, imu.gyroRadS.x, imu.gyroRadS.y, imu.gyroRadS.z);
            accelMS2.add(timeS, imu.accelMS2.x, imu.accelMS2.y, imu.accelMS2.z);
        } else if (sample instanceof GpsSample fix && fix.fixType >= GpsSample.FIX_3D) {
            fixes.add(
                    timeS,
                    new Quat(Double.NaN, 0, 0, 0),
                    fix.position,
                    new Vec3(fix.velocityMS.x, fix.velocityMS.y, 0));
        }
    }

    @Override
    public void estimate(long hostUs, Estimate now) {
        estimate.add(now);
    }

    @Override
    public void rebooted(long hostUs) {
        rebooted = true;
    }
}
