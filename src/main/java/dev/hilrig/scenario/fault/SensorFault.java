package dev.hilrig.scenario.fault;

import dev.hilrig.math.Vec3;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultParameter;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.SampleSink;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.VisionSample;
import org.jspecify.annotations.Nullable;

/** Drops or changes one sensor's samples. It changes copies, since producers reuse theirs. */
final class SensorFault implements SampleSink {
    private static final int FEWEST_SATELLITES_FOR_3D = 4;
    private static final int FIX_2D = 2;
    private static final double POOR_DILUTION = 5;

    private final ActiveFault fault;
    private final FaultSpec spec;
    private final Sensor sensor;
    private final SampleSink next;
    private @Nullable Sample first;
    private boolean usable;

    SensorFault(ActiveFault fault, SampleSink next) {
        this.fault = fault;
        this.next = next;
        spec = fault.spec;
        sensor = spec.target().sensor();
    }

    @Override
    public void accept(Sample sample) {
        if (sample.sensor() != sensor || !fault.isOn()) {
            next.accept(sample);
            return;
        }
        usable = SampleEdits.isUsable(sample);
        if (spec.kind() == FaultKind.DROPOUT) {
            touch();
        } else {
            next.accept(change(sample.copy()));
        }
    }

    private Sample change(Sample sample) {
        boolean isFirst = first == null;
        if (first == null) {
            first = sample.copy();
        }
        return switch (spec.kind()) {
            case FREEZE -> counted(!isFirst, SampleEdits.repeat(first, sample, spec.target()));
            case CLIPPING ->
                counted(SampleEdits.clip(sample, spec.target(), first, spec.get(FaultParameter.CLIP_LIMIT)), sample);
            case NO_FIX -> counted(true, withoutFix((GpsSample) SampleEdits.repeat(first, sample, spec.target())));
            case LOST_TRACKING -> counted(true, lost((VisionSample) SampleEdits.repeat(first, sample, spec.target())));
            case POOR_FIX -> counted(true, degraded((GpsSample) sample));
            case SPOOF -> shifted(dragged((GpsSample) sample));
            default -> shifted(sample);
        };
    }

    private Sample counted(boolean changed, Sample sample) {
        if (changed) {
            touch();
        }
        return sample;
    }

    private Sample shifted(Sample sample) {
        Vec3 offset = fault.waveform.next();
        if (offset.norm() > 0) {
            SampleEdits.shift(sample, spec.target(), offset);
            touch();
        }
        return sample;
    }

    /** Only the fix type changes, as in the autopilots' own simulators. */
    private static GpsSample withoutFix(GpsSample gps) {
        gps.fixType = 1;
        return gps;
    }

    private static VisionSample lost(VisionSample pose) {
        pose.lost = true;
        return pose;
    }

    private GpsSample degraded(GpsSample gps) {
        SampleEdits.shift(gps, spec.target(), fault.waveform.next());
        gps.satellites = (int) spec.get(FaultParameter.SATELLITES);
        gps.fixType = Math.min(gps.fixType, gps.satellites < FEWEST_SATELLITES_FOR_3D ? FIX_2D : GpsSample.FIX_3D);
        gps.hdop = POOR_DILUTION;
        gps.vdop = POOR_DILUTION;
        gps.horizontalAccuracyM = new Vec3(spec.size().x(), spec.size().y(), 0).norm();
        gps.verticalAccuracyM = spec.size().z();
        return gps;
    }

    private GpsSample dragged(GpsSample gps) {
        if (Double.isNaN(gps.velocityMS.x)) {
            // At rest a receiver gives no course.
            gps.velocityMS.set(0, 0, gps.velocityMS.z);
        }
        gps.velocityMS.add(spec.size().toVec3());
        gps.groundSpeedMS = new Vec3(gps.velocityMS.x, gps.velocityMS.y, 0).norm();
        return gps;
    }

    private void touch() {
        if (usable) {
            fault.touch();
        } else {
            fault.touchUnusable();
        }
    }
}
