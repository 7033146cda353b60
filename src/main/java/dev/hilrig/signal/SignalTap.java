package dev.hilrig.signal;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.EstimatorStatusIds;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a bridge does into {@link Signal}s. Errors come at the reference's rate, up to 50 Hz, each against the
 * estimate at the reference's own time; the rest come at 10 Hz or with their event. It allocates nothing in steady state.
 */
public final class SignalTap implements BridgeObserver {
    private static final VarHandle LONGS = MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

    /** After a longer silence, only this much of it is filled with rates of zero. */
    private static final long MOST_SLICES_AT_ONCE = 36_000;

    private final ErrorReference against;
    private final SignalEmitter out;
    private final VehicleTime vehicleTime = new VehicleTime();
    private final DoubleSupplier clockS;

    private final StateHistory estimates = new StateHistory();
    private final TimeAligner errors;
    private final TimeAligner differences;
    private final AutopilotErrors autopilotErrors;
    private final RestReference rest = new RestReference();
    private final AidSignals aids;
    private final ResetSignal resets;
    private final PlaceSignals places;
    private final BootSignals boots;
    private final StubSignals stub = new StubSignals();
    private final TimingSignals timing = new TimingSignals();

    private final RawSensorSignals raw = new RawSensorSignals();
    private boolean estimatedInSlice;
    private long slice = -1;
    private long describedSlice = -1;
    private long newestImuUs;
    private int imuSamplesSinceEstimate;
    private int imuSamplesPerEstimate = 1;

    /** Times are seconds of the vehicle's clock since its first IMU sample, and go on across reboots. */
    public SignalTap(ErrorReference against, SignalSink sink) {
        this(against, null, sink);
    }

    /** Times are read from {@code clockS}, which starts near 0. */
    public SignalTap(ErrorReference against, @Nullable DoubleSupplier clockS, SignalSink sink) {
        this.against = against;
        this.clockS = clockS == null ? vehicleTime : clockS;
        out = new SignalEmitter(sink);
        aids = new AidSignals(out);
        resets = new ResetSignal(out);
        places = new PlaceSignals(out);
        boots = new BootSignals(out);
        errors = new TimeAligner(estimates, new ErrorSignals(out));
        differences = new TimeAligner(
                estimates,
                new DistanceSignals(
                        out,
                        Signals.HORIZONTAL_DIFFERENCE,
                        Signals.VERTICAL_DIFFERENCE,
                        Signals.VELOCITY_DIFFERENCE,
                        Signals.TILT_DIFFERENCE,
                        Signals.YAW_DIFFERENCE));
        autopilotErrors = new AutopilotErrors(out);
    }

    /** Reads the clock, and gives the rates and totals that are due. Call it through silences, and at the end. */
    public void tick() {
        double nowS = clockS.getAsDouble();
        if (!(nowS > out.nowS) && slice >= 0) {
            return;
        }
        long due = (long) (nowS * RateMeter.SLICES_PER_SECOND);
        slice = slice < 0 ? due : Math.max(slice, due - MOST_SLICES_AT_ONCE);
        while (slice < due) {
            out.nowS = Math.min(nowS, (double) ++slice / RateMeter.SLICES_PER_SECOND);
            timing.endSlice(out);
            raw.endSlice(out);
            boots.endSlice();
            if (estimatedInSlice) {
                // A total is repeated only while it could have grown, so that silence is not read as a count of zero.
                aids.putTotals();
                resets.putTotal();
                estimatedInSlice = false;
            }
        }
        out.nowS = nowS;
    }

    /** Gives a value that only the driver can measure, such as {@link Signal#LATENCY}, from the core's thread. */
    public void put(Signal signal, double value) {
        tick();
        out.put(signal, value);
    }

    /** Takes each frame of the vehicle's autopilot, before any fault. */
    public void fromVehicle(long hostUs, Frame frame) {
        if (frame.messageId() == EstimatorStatusIds.ESTIMATOR_STATUS
                || frame.messageId() == EstimatorStatusIds.EKF_STATUS_REPORT) {
            tick();
            boots.estimatorStatus(hostUs, frame);
        }
    }

    /** The run has come to its proper end, so the last boot gets no more time. */
    public void endBoot() {
        tick();
        boots.endBoot();
    }

    /** The frame of the ground tracks; null before any has a point. */
    public @Nullable LocalFrame map() {
        return places.map();
    }

    /** Against {@link ErrorReference#REST}: the vehicle was moved, and drifts are measured afresh from where it settles. */
    public void restAnew() {
        rest.restart();
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        if (frame.messageId() == StubSignals.NAMED_VALUE_FLOAT_ID) {
            tick();
            stub.put(frame, out);
        }
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        int id = frame.messageId();
        if (id == Attitude.ID) {
            tick();
            timing.attitude.tick(out.nowS, hostUs);
        } else if (id == Odometry.ID) {
            tick();
            timing.odometry.tick(out.nowS, hostUs);
            long stampUs = (long) LONGS.get(frame.bytes(), frame.payloadOffset());
            out.put(Signals.ODOMETRY_AGE, (newestImuUs - stampUs) * 1e-6);
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        if (sample instanceof ImuSample) {
            vehicleTime.imu(hostUs, sample.timeUs);
            tick();
            newestImuUs = sample.timeUs;
            imuSamplesSinceEstimate++;
            boots.imu(hostUs, sample.timeUs);
            timing.imu.tick(out.nowS, hostUs);
        } else if (sample instanceof GpsSample gps) {
            tick();
            timing.gps.tick(out.nowS, hostUs);
            if (gps.fixType >= GpsSample.FIX_3D) {
                places.put(Track.TrackSource.GPS, gps.timeUs, gps.position);
            }
        }
        raw.add(sample);
        aids.heard(sample.sensor());
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        tick();
        if (imuSamplesSinceEstimate > 2 * imuSamplesPerEstimate && resets.isJump(estimate)) {
            // The filter has aligned again. It had no estimate meanwhile, so nothing may be interpolated across the
            // gap.
            estimates.clear();
            out.put(Signals.POSITION_VALID, 0);
            out.put(Signals.HEADING_VALID, 0);
        }
        // The navigator gives an estimate for each sample, and the user's estimator may give far fewer.
        imuSamplesPerEstimate = Math.max(1, imuSamplesSinceEstimate);
        imuSamplesSinceEstimate = 0;
        out.sink.estimated(estimate);
        estimatedInSlice = true;
        estimates.add(estimate, against == ErrorReference.REST);
        if (against == ErrorReference.REST) {
            errors.offer(rest.follow(estimate));
        }
        errors.catchUp();
        differences.catchUp();
        resets.follow(estimate);
        boots.estimate(estimate);
        if (describedSlice != slice) {
            describedSlice = slice;
            EstimateSignals.put(estimate, out);
            if (estimate.positionValid && !estimate.relative) {
                places.put(Track.TrackSource.ESTIMATE, estimate.timeUs, estimate.position);
            }
        }
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        tick();
        aids.put(status);
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        tick();
        boolean truth = reference.kind == Reference.Provenance.TRUTH;
        if (against == (truth ? ErrorReference.TRUTH : ErrorReference.AUTOPILOT)) {
            errors.offer(reference);
        }
        if (truth) {
            places.putTruth(reference);
            out.sink.truth(reference);
            autopilotErrors.truth(reference);
        } else {
            places.put(Track.TrackSource.AUTOPILOT, reference.timeUs, reference.position);
            differences.offer(reference);
            autopilotErrors.autopilot(reference);
        }
    }

    @Override
    public void rebooted(long hostUs) {
        estimates.clear();
        errors.clear();
        differences.clear();
        autopilotErrors.clear();
        rest.restart();
        tell(Event.Speaker.REBOOT, "The vehicle rebooted");
        boots.rebooted();
    }

    @Override
    public void vehicleText(long hostUs, Severity severity, String text) {
        tell(Event.Speaker.VEHICLE, text);
    }

    @Override
    public void notice(long hostUs, String text) {
        tell(Event.Speaker.RIG, text);
    }

    private void tell(Event.Speaker kind, String text) {
        tick();
        out.sink.happened(new Event(out.nowS, kind, text));
    }
}
