package dev.hilrig.bridge;

import dev.hilrig.math.Vec3;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.nav.model.AidStatus;
import dev.hilrig.nav.model.Estimate;

/** Where the user's own estimator gives the core what its navigator otherwise would. Call it on the core's thread. */
public final class EstimatePort {
    private final LocalEstimate outgoing = new LocalEstimate();
    private final Observers observers;
    private final Hooks hooks;
    private final Origin origin;
    private final Router router;

    EstimatePort(Observers observers, Hooks hooks, Origin origin, Router router) {
        this.observers = observers;
        this.hooks = hooks;
        this.origin = origin;
        this.router = router;
    }

    /** Shows the observers an inbound frame that the core must not act on, such as a pose that it would take for the truth. */
    public void overhear(long hostUs, Frame frame) {
        observers.frameIn(hostUs, frame);
    }

    /** Whether this system is a vehicle other than the one that is followed. */
    public boolean isOtherVehicle(int systemId) {
        return router.isOtherVehicle(systemId);
    }

    public void rawPose(long hostUs, Odometry pose) {
        observers.estimatorPose(hostUs, pose);
    }

    public void estimate(long hostUs, Estimate estimate) {
        // Motion capture has no position until there is an origin.
        origin.offer(estimate);
        observers.estimate(hostUs, estimate);
    }

    public void aided(long hostUs, AidStatus status) {
        observers.aided(hostUs, status);
    }

    /** Sends an estimate to the vehicle, with a position that counts from the estimator's own zero. */
    public void send(long hostUs, Estimate estimate, Vec3 positionM) {
        hooks.outgoing.pass(hostUs, outgoing.set(estimate, positionM, 0));
    }
}
