package dev.hilrig.signal;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Writes the estimate and the truth in TUM's trajectory format, for tools such as evo: {@code time x y z qx qy qz qw}. Both count
 * north, east and down from one place, and both go by the vehicle's clock, which is continued across a reboot.
 */
public final class TumFiles implements SignalSink, AutoCloseable {
    /** One trajectory, whose file is opened by its first pose. */
    private final class Trajectory {
        private final AtomicFiles.PendingFile draft;
        private @Nullable Writer out;
        private long newestUs = Long.MIN_VALUE;

        Trajectory(Path file) {
            draft = AtomicFiles.draft(file);
        }

        void add(long stampUs, Vec3 nedM, Quat q) {
            long timeUs = stampUs + rebootsUs;
            if (timeUs <= newestUs) {
                return;
            }
            newestUs = timeUs;
            latestUs = Math.max(latestUs, timeUs);
            try {
                out = out == null ? Files.newBufferedWriter(draft.path()) : out;
                out.write(String.format(
                        Locale.ROOT,
                        "%.6f %.4f %.4f %.4f %.9f %.9f %.9f %.9f\n",
                        timeUs / 1e6,
                        nedM.x,
                        nedM.y,
                        nedM.z,
                        q.x,
                        q.y,
                        q.z,
                        q.w));
            } catch (IOException e) {
                throw InputException.about(draft.target(), e);
            }
        }

        /** Returns whether it had any poses. The next one starts the file afresh. */
        boolean end() {
            Writer open = out;
            out = null;
            try (open) {
                return open != null;
            } catch (IOException e) {
                throw InputException.about(draft.target(), e);
            }
        }

        /** An earlier run's file must not be taken for this one's. */
        void publish() {
            if (end()) {
                draft.publish();
            } else {
                draft.target().toFile().delete();
            }
        }
    }

    private final Trajectory estimates;
    private final Trajectory truths;
    private final Vec3 nedM = new Vec3();
    private @Nullable LocalFrame frame;
    private @Nullable LocalFrame ownFrame;
    private long rebootsUs;
    private long latestUs;

    /** The files are {@code estimate.tum} and {@code truth.tum}, each after {@code prefix}. */
    public TumFiles(Path folder, String prefix) {
        estimates = new Trajectory(folder.resolve(prefix + "estimate.tum"));
        truths = new Trajectory(folder.resolve(prefix + "truth.tum"));
    }

    @Override
    public void accept(Signal signal, double timeS, double value) {}

    @Override
    public void estimated(Estimate estimate) {
        if (!estimate.positionValid || !estimate.heightValid || !estimate.attitude.isFinite()) {
            return;
        } else if (estimate.relative) {
            ownFrame = ownFrame == null ? new LocalFrame(estimate.position) : ownFrame;
            estimates.add(estimate.timeUs, ownFrame.toNed(estimate.position, nedM), estimate.attitude);
            return;
        } else if (ownFrame != null) {
            // The poses from before odometry was aligned lie in another frame.
            ownFrame = null;
            estimates.end();
        }
        estimates.add(estimate.timeUs, locate(estimate.position), estimate.attitude);
    }

    @Override
    public void truth(Reference truth) {
        if (truth.position.isFinite() && truth.attitude.isFinite()) {
            truths.add(truth.timeUs, locate(truth.position), truth.attitude);
        }
    }

    @Override
    public void happened(Event event) {
        if (event.kind() == Event.Speaker.REBOOT) {
            rebootsUs = latestUs;
        }
    }

    /** Gives the files their names. A trajectory without a whole pose has no file. */
    public void publish() {
        estimates.publish();
        truths.publish();
    }

    @Override
    public void close() {
        try {
            estimates.end();
            truths.end();
        } finally {
            estimates.draft.close();
            truths.draft.close();
        }
    }

    private Vec3 locate(Geodetic place) {
        frame = frame == null ? new LocalFrame(place) : frame;
        return frame.toNed(place, nedM);
    }
}
