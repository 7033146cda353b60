package dev.hilrig.scenario.run;

import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import java.util.function.Consumer;

/** Passes everything on, except the coarse truth from the link once the source has given the exact one. */
final class TruthSelector implements BridgeObserver {
    private final BridgeObserver next;
    private final Consumer<Reference> references;
    private boolean exact;

    /** {@code references} also gets each reference that is passed on. */
    TruthSelector(BridgeObserver next, Consumer<Reference> references) {
        this.references = references;
        this.next = next;
    }

    void exact(long hostUs, Reference reference) {
        exact |= reference.kind == Reference.Provenance.TRUTH;
        pass(hostUs, reference);
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        if (!exact || reference.kind != Reference.Provenance.TRUTH) {
            pass(hostUs, reference);
        }
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        next.frameIn(hostUs, frame);
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        next.frameOut(hostUs, frame);
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        next.sample(hostUs, sample);
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        next.estimate(hostUs, estimate);
    }

    @Override
    public void estimatorPose(long hostUs, Odometry pose) {
        next.estimatorPose(hostUs, pose);
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        next.aided(hostUs, status);
    }

    @Override
    public void rebooted(long hostUs) {
        next.rebooted(hostUs);
    }

    @Override
    public void vehicleText(long hostUs, Severity severity, String text) {
        next.vehicleText(hostUs, severity, text);
    }

    @Override
    public void notice(long hostUs, String text) {
        next.notice(hostUs, text);
    }

    private void pass(long hostUs, Reference reference) {
        next.reference(hostUs, reference);
        references.accept(reference);
    }
}
