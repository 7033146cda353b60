package dev.hilrig.sim;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Pilot;
import java.util.ArrayList;
import java.util.List;

/** Keeps a vehicle moving indefinitely: a rest for alignment, then the same circuit again and again. */
public final class DemoFlight {
    private static final double REST_S = 15;

    private final Pilot pilot;
    private final List<Manoeuvre> manoeuvres = new ArrayList<>(List.of(new Manoeuvre.Wait(REST_S)));
    private int next;

    public DemoFlight(VehicleKind vehicle, Pilot pilot) {
        this.pilot = pilot;
        manoeuvres.addAll(
                switch (vehicle) {
                    case QUADROTOR -> circuit(List.of(new Manoeuvre.Takeoff(20)), 30, 8);
                    case FIXED_WING -> circuit(List.of(new Manoeuvre.Takeoff(100)), 120, 22);
                    case CAR -> circuit(List.of(), 40, 10);
                    case RATE_TABLE -> List.of(new Manoeuvre.Weave(30), new Manoeuvre.Wait(5));
                });
    }

    /** Begins the next manoeuvre if the last is done. After a failure, such as a failsafe, it begins no more. */
    public void poll() {
        if (pilot.progress() == Pilot.Progress.DONE) {
            pilot.begin(manoeuvres.get(next));
            next = next + 1 < manoeuvres.size() ? next + 1 : 1;
        }
    }

    private static List<Manoeuvre> circuit(List<Manoeuvre> start, double radiusM, double speedMS) {
        List<Manoeuvre> circuit = new ArrayList<>(start);
        circuit.add(new Manoeuvre.Circle(radiusM, speedMS, 45));
        circuit.add(new Manoeuvre.Weave(20));
        circuit.add(new Manoeuvre.GoTo(0, 0, Double.NaN, speedMS));
        return circuit;
    }
}
