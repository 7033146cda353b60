package dev.hilrig.bridge;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.sensor.Reference;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Severity;
import java.util.Arrays;

/** Tells each observer in turn, without allocating. One may be added or removed during a call. */
final class Observers implements BridgeObserver {
    private BridgeObserver[] all = {};

    void add(BridgeObserver observer) {
        all = Arrays.copyOf(all, all.length + 1);
        all[all.length - 1] = observer;
    }

    void remove(BridgeObserver observer) {
        all = Arrays.stream(all).filter(other -> !other.equals(observer)).toArray(BridgeObserver[]::new);
    }

    @Override
    public void frameIn(long hostUs, Frame frame) {
        for (BridgeObserver observer : all) {
            observer.frameIn(hostUs, frame);
        }
    }

    @Override
    public void copyIn(long hostUs, Frame frame) {
        for (BridgeObserver observer : all) {
            observer.copyIn(hostUs, frame);
        }
    }

    @Override
    public void frameOut(long hostUs, Frame frame) {
        for (BridgeObserver observer : all) {
            observer.frameOut(hostUs, frame);
        }
    }

    @Override
    public void sample(long hostUs, Sample sample) {
        for (BridgeObserver observer : all) {
            observer.sample(hostUs, sample);
        }
    }

    @Override
    public void estimate(long hostUs, Estimate estimate) {
        for (BridgeObserver observer : all) {
            observer.estimate(hostUs, estimate);
        }
    }

    @Override
    public void estimatorPose(long hostUs, Odometry pose) {
        for (BridgeObserver observer : all) {
            observer.estimatorPose(hostUs, pose);
        }
    }

    @Override
    public void aided(long hostUs, AidStatus status) {
        for (BridgeObserver observer : all) {
            observer.aided(hostUs, status);
        }
    }

    @Override
    public void reference(long hostUs, Reference reference) {
        for (BridgeObserver observer : all) {
            observer.reference(hostUs, reference);
        }
    }

    @Override
    public void rebooted(long hostUs) {
        for (BridgeObserver observer : all) {
            observer.rebooted(hostUs);
        }
    }

    @Override
    public void vehicleText(long hostUs, Severity severity, String text) {
        for (BridgeObserver observer : all) {
            observer.vehicleText(hostUs, severity, text);
        }
    }

    @Override
    public void notice(long hostUs, String text) {
        for (BridgeObserver observer : all) {
            observer.notice(hostUs, text);
        }
    }
}
