package dev.hilrig.scenario.read;

import dev.hilrig.config.Dimension;
import dev.hilrig.config.Units;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sim.physics.Airframe;
import dev.hilrig.sim.physics.Battery;
import java.util.List;

/** The key {@code vehicle}, which describes what the rig's physics fly. */
final class AirframeSyntax {
    private static final Airframe USUAL = Airframe.DEFAULT;
    private static final double GRAVITY_MS2 = 9.80665;
    private static final double HEAVIEST_HOVER = 0.9;

    private static final Syntax<Airframe.RotorLayout> LAYOUT = Syntax.choice("frame", Airframe.RotorLayout.class);
    private static final Key<Airframe.RotorLayout> FRAME =
            Key.optional("frame", "The motors' layout, as an X.", LAYOUT, USUAL.layout());
    private static final Key<Double> MASS =
            Key.optional("mass", "At take-off.", Syntax.quantity(Dimension.MASS, 0.02, 500), USUAL.massKg());
    private static final Key<Double> ARM = Key.optional(
            "arm", "From the centre to a motor.", Syntax.quantity(Dimension.LENGTH, 0.03, 3), USUAL.armM());
    private static final Key<Double> THRUST = Key.optional(
            "motor_thrust",
            "Of one motor at full command, as a force or as the mass that it lifts; by default it hovers at half.",
            new Syntax<>(
                    node -> Units.measures(node.text(), Dimension.MASS)
                            ? node.positive(Dimension.MASS) * GRAVITY_MS2
                            : node.positive(Dimension.FORCE),
                    Schemas.quantity(Dimension.FORCE)),
            Double.NaN);
    private static final Key<Double> LAG = Key.optional(
            "motor_lag", "A motor's time constant.", Syntax.quantity(Dimension.TIME, 0.001, 1), USUAL.motorLagS());
    private static final Key<Long> CELLS =
            Key.required("cells", "Lithium-polymer cells in series.", Syntax.integer(1, 10));
    private static final Key<Double> CAPACITY =
            Key.required("capacity", "Such as 5000 mAh.", Syntax.quantity(Dimension.CHARGE, 36, 3.6e6));
    private static final Key<Battery.Pack> BATTERY = Key.optional(
            "battery",
            "Without one, the vehicle never runs down.",
            Syntax.mapping(
                    List.of(CELLS, CAPACITY),
                    body -> new Battery.Pack(CELLS.in(body).intValue(), CAPACITY.in(body))),
            Battery.Pack.DEFAULT);

    static final Key<Airframe> VEHICLE = Key.optional(
            "vehicle",
            "What the rig's physics fly.",
            Syntax.mapping(List.of(FRAME, MASS, ARM, THRUST, LAG, BATTERY), AirframeSyntax::read)
                    .orScalar(LAYOUT.map(layout -> new Airframe(
                            layout,
                            USUAL.massKg(),
                            USUAL.armM(),
                            usualThrustN(layout, USUAL.massKg()),
                            USUAL.motorLagS(),
                            null))),
            USUAL);

    private AirframeSyntax() {}

    private static Airframe read(YamlNode body) {
        Airframe airframe = new Airframe(
                FRAME.in(body),
                MASS.in(body),
                ARM.in(body),
                THRUST.isIn(body) ? THRUST.in(body) : usualThrustN(FRAME.in(body), MASS.in(body)),
                LAG.in(body),
                BATTERY.isIn(body) ? BATTERY.in(body) : null);
        if (airframe.hoverShare() > HEAVIEST_HOVER) {
            throw body.error("this vehicle cannot fly: hovering would take " + Units.format(airframe.hoverShare(), "%")
                    + " of its motors' thrust");
        }
        return airframe;
    }

    private static double usualThrustN(Airframe.RotorLayout layout, double massKg) {
        return USUAL.thrustN() * USUAL.motors() / layout.rotors().size() * massKg / USUAL.massKg();
    }
}
