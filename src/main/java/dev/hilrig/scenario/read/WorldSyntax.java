package dev.hilrig.scenario.read;

import dev.hilrig.config.Coordinate;
import dev.hilrig.config.Dimension;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Syntax;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.Wind;
import java.util.List;

/** The keys that say where a simulated vehicle is, and what the weather is there. */
final class WorldSyntax {
    private static final HomeSite USUAL_HOME = SimSetup.defaults().site();
    private static final Wind USUAL_WIND = SimSetup.defaults().wind();

    private static final Syntax<Double> WIND_SPEED = Syntax.quantity(Dimension.SPEED, 0, 50);
    private static final Key<Double> SPEED = Key.required("speed", "The mean speed.", WIND_SPEED);
    private static final Key<Double> FROM =
            Key.optional("from", "Where it blows from, clockwise from true north.", Syntax.ANGLE, USUAL_WIND.fromRad());
    private static final Key<Double> GUSTS = Key.optional(
            "gusts",
            "Their standard deviation; by default a share of the speed.",
            Syntax.quantity(Dimension.SPEED, 0, 20),
            Double.NaN);

    private static final Key<Double> LATITUDE = Key.optional(
            "latitude",
            "Such as 33.9 S, or an angle that is positive to the north.",
            Syntax.coordinate(Coordinate.LATITUDE, HomeSite.MAX_LATITUDE_RAD),
            USUAL_HOME.latRad());
    private static final Key<Double> LONGITUDE = Key.optional(
            "longitude",
            "Such as 0.12 W, or an angle that is positive to the east.",
            Syntax.coordinate(Coordinate.LONGITUDE, Math.PI),
            USUAL_HOME.lonRad());
    private static final Key<Double> ALTITUDE = Key.optional(
            "altitude",
            "Of the ground, above mean sea level.",
            Syntax.quantity(Dimension.LENGTH, -500, 9000),
            USUAL_HOME.altM());
    private static final Key<Double> HEADING = Key.optional(
            "heading",
            "Clockwise from true north.",
            Syntax.quantity(Dimension.ANGLE, -2 * Math.PI, 2 * Math.PI),
            USUAL_HOME.headingRad());

    static final Key<Wind> WIND = Key.optional(
            "wind",
            "A speed alone, or speed, direction and gusts.",
            Syntax.mapping(List.of(SPEED, FROM, GUSTS), node -> wind(SPEED.in(node), FROM.in(node), GUSTS.in(node)))
                    .orScalar(WIND_SPEED.map(speedMS -> wind(speedMS, USUAL_WIND.fromRad(), Double.NaN))),
            USUAL_WIND);

    static final Key<HomeSite> HOME = Key.optional(
            "home",
            "Where the vehicle starts.",
            Syntax.mapping(
                    List.of(LATITUDE, LONGITUDE, ALTITUDE, HEADING),
                    node -> new HomeSite(
                            LATITUDE.in(node),
                            LONGITUDE.in(node),
                            ALTITUDE.in(node),
                            HEADING.in(node),
                            USUAL_HOME.date())),
            USUAL_HOME);

    private WorldSyntax() {}

    private static Wind wind(double speedMS, double fromRad, double gustMS) {
        return new Wind(
                speedMS, fromRad, Double.isNaN(gustMS) ? speedMS * USUAL_WIND.gustMS() / USUAL_WIND.speedMS() : gustMS);
    }
}
