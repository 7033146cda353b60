package dev.hilrig.sim.physics;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Multirotor} is built of. Its inertia and its drag are those of the default, scaled by mass and size.
 *
 * @param armM from the centre to a motor
 * @param thrustN of one motor at full command, on a full battery
 * @param battery null for one that never runs down
 */
public record Airframe(
        RotorLayout layout,
        double massKg,
        double armM,
        double thrustN,
        double motorLagS,
        Battery.@Nullable Pack battery) {
    public static final Airframe DEFAULT = new Airframe(RotorLayout.QUADROTOR, 1.5, 0.25, 7.5, 0.025, null);

    /** An X, with its motors in the order that PX4 and ArduPilot share. */
    @SuppressWarnings("ImmutableEnumChecker") // The list cannot be changed.
    public enum RotorLayout {
        QUADROTOR(List.of(
                new Rotor(1, 1, true), new Rotor(-1, -1, true), new Rotor(1, -1, false), new Rotor(-1, 1, false))),
        HEXACOPTER(List.of(
                Rotor.at(90, false),
                Rotor.at(-90, true),
                Rotor.at(-30, false),
                Rotor.at(150, true),
                Rotor.at(30, true),
                Rotor.at(-150, false)));

        private final List<Rotor> rotors;

        RotorLayout(List<Rotor> rotors) {
            this.rotors = rotors;
        }

        public List<Rotor> rotors() {
            return rotors;
        }
    }

    /** A motor's place, in units of the arm over √2, and its way of turning as seen from above. */
    public record Rotor(double forward, double right, boolean anticlockwise) {
        private static Rotor at(double bearingDeg, boolean anticlockwise) {
            double bearingRad = Math.toRadians(bearingDeg);
            return new Rotor(
                    Math.sqrt(2) * StrictMath.cos(bearingRad),
                    Math.sqrt(2) * StrictMath.sin(bearingRad),
                    anticlockwise);
        }
    }

    public int motors() {
        return layout.rotors.size();
    }

    /** The command at which it hovers. */
    public double hoverShare() {
        return massKg * 9.80665 / (motors() * thrustN);
    }

    public Airframe withBattery(Battery.Pack pack) {
        return new Airframe(layout, massKg, armM, thrustN, motorLagS, pack);
    }
}
