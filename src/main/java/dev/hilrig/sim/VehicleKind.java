package dev.hilrig.sim;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.sim.control.Envelope;
import java.util.Optional;

/** The vehicles that can be simulated. */
public enum VehicleKind {
    QUADROTOR,
    FIXED_WING,
    CAR,
    RATE_TABLE;

    /** Why this vehicle could never do the manoeuvre, so that a scenario can be refused before it runs. */
    public Optional<String> refusal(Manoeuvre manoeuvre) {
        Envelope envelope = switch (this) {
            case QUADROTOR -> Envelope.QUADROTOR;
            case FIXED_WING -> Envelope.FIXED_WING;
            case CAR -> Envelope.CAR;
            case RATE_TABLE -> Envelope.RATE_TABLE;
        };
        return envelope.refusal(manoeuvre);
    }
}
