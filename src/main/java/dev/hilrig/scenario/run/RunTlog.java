package dev.hilrig.scenario.run;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.Vehicle;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.InputException;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Attitude;
import dev.hilrig.mavlink.message.Odometry;
import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * Records a run's frames, in and out. Unlike a live recording it never skips a frame, however far a virtual clock outruns the
 * disk, and its file appears only when it is whole.
 */
final class RunTlog implements BridgeObserver, AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;

    private final AtomicFiles.PendingFile draft;
    private final DataOutputStream out;
    private final @Nullable Vehicle vehicle;
    private final FrameWriter writer = new FrameWriter(1, Bridge.COMPONENT_ID);
    private @Nullable IOException failure;
    private boolean empty = true;

    /** With the {@code vehicle} of a run that tests a program, its poses are recorded as it sent them, in place of what the rig made of them. */
    RunTlog(Path file, @Nullable Vehicle vehicle) {
        this.vehicle = vehicle;
        draft = AtomicFiles.draft(file);
        try {
            out = new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(draft.path()), BUFFER_BYTES));
        } catch (IOException e) {
            draft.close();
            throw InputException.about(file, e);
        }
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        append(hostUs, frame);
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        if (vehicle == null || (frame.messageId() != Odometry.ID && frame.messageId() != Attitude.ID)) {
            append(hostUs, frame);
        }
    }

    @Override
    public void estimatorPose(long hostUs, Odometry pose) {
        if (vehicle != null) {
            writer.setSender(Math.max(1, vehicle.systemId()), Bridge.COMPONENT_ID);
            append(hostUs, writer.write(pose));
        }
    }

    /** Throws if the file could not be written; until then a full disk does not disturb the run. */
    @Override
    public void close() {
        try (draft) {
            out.close();
            if (failure != null) {
                throw failure;
            } else if (!empty) {
                draft.publish();
            }
        } catch (IOException e) {
            throw InputException.about(draft.target(), e);
        }
    }

    private void append(long hostUs, Frame frame) {
        if (failure == null) {
            try {
                out.writeLong(hostUs);
                out.write(frame.bytes(), 0, frame.length());
                empty = false;
            } catch (IOException e) {
                failure = e;
            }
        }
    }
}
