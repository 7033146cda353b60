package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.mission.FlightPlan;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.config.Dimension;
import dev.hilrig.config.YamlNode;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** What {@code upload} takes: a ground station's file, or a plan that is written out, with places measured from home. */
final class PlanSyntax {
    private static final double FARTHEST_M = 100_000;
    private static final int GROUND_SPEED = 1;
    private static final int THROTTLE_AS_IT_IS = -1;

    private static final Syntax<Double> DISTANCE = Syntax.quantity(Dimension.LENGTH, -FARTHEST_M, FARTHEST_M);
    private static final Syntax<Double> ABOVE_HOME = Syntax.positive(Dimension.LENGTH, 10_000);
    private static final Syntax<Double> GROUND_SPEED_MS = Syntax.positive(Dimension.SPEED, 300);
    private static final Key<Double> NORTH = Key.optional("north", "From home.", DISTANCE, 0.0);
    private static final Key<Double> EAST = Key.optional("east", "From home.", DISTANCE, 0.0);
    private static final Key<Double> HEIGHT =
            Key.optional("height", "Above home; by default that of the item before.", ABOVE_HOME, Double.NaN);
    private static final Key<Double> HOLD = Key.optional("hold", "How long it stays there.", Syntax.DURATION, 0.0);

    private static final List<Key<MissionItem>> ITEMS = List.of(
            Key.required(
                    "takeoff",
                    "Climbs to this height.",
                    ABOVE_HOME.map(heightM -> placed(MissionItem.TAKEOFF, 0, 0, 0, heightM))),
            Key.required(
                    "goto",
                    "A waypoint.",
                    Syntax.mapping(
                            List.of(NORTH, EAST, HEIGHT, HOLD),
                            body -> placed(MissionItem.WAYPOINT, HOLD.in(body), body, HEIGHT.in(body)))),
            Key.required(
                    "speed",
                    "For the legs that follow.",
                    GROUND_SPEED_MS.map(speedMS -> MissionItem.of(
                            MissionItem.CHANGE_SPEED, MissionItem.NO_PLACE, GROUND_SPEED, speedMS, THROTTLE_AS_IT_IS))),
            Key.required(
                    "land",
                    "Lands at this place, or where it is.",
                    Syntax.mapping(List.of(NORTH, EAST), body -> placed(MissionItem.LAND, 0, body, 0))
                            .orBare(MissionItem.of(MissionItem.LAND, MissionItem.ABOVE_HOME, 0, 0, 0, Double.NaN))),
            Key.required(
                    "return",
                    "Returns home.",
                    Syntax.noValue(MissionItem.of(MissionItem.RETURN, MissionItem.NO_PLACE))),
            Key.required(
                    "command",
                    "Any other item; \"north\" and \"east\" give its place.",
                    Syntax.mapping(
                            List.of(MessageSyntax.ID, MessageSyntax.PARAMS, NORTH, EAST, HEIGHT),
                            PlanSyntax::command)));

    private static final Key<Boolean> KEEP_OUT =
            Key.optional("keep_out", "The vehicle must stay outside, not inside.", Syntax.BOOLEAN, false);
    private static final Key<Double> RADIUS =
            Key.optional("radius", "Of a circle.", Syntax.positive(Dimension.LENGTH, FARTHEST_M), 0.0);
    private static final Key<List<YamlNode>> CORNERS = Key.optional(
            "corners", "Of a polygon.", listOf(Syntax.mapping(List.of(NORTH, EAST), corner -> corner)), List.of());

    private static final Key<List<MissionItem>> MISSION = Key.optional(
            "mission",
            "Its items, in order.",
            new Syntax<>(PlanSyntax::mission, Schemas.of("type", "array", "items", Schemas.oneKind(ITEMS, List.of()))),
            List.of());
    private static final Key<List<List<MissionItem>>> FENCE = Key.optional(
            "fence",
            "Circles and polygons.",
            listOf(Syntax.mapping(List.of(RADIUS, NORTH, EAST, CORNERS, KEEP_OUT), PlanSyntax::zone)),
            List.of());
    private static final Key<List<MissionItem>> RALLY = Key.optional(
            "rally",
            "Other places to return to.",
            listOf(Syntax.mapping(
                    List.of(NORTH, EAST, Key.required("height", "Above home.", ABOVE_HOME)),
                    body -> placed(MissionItem.RALLY_POINT, 0, body, ABOVE_HOME.read(body.require("height")))
                            .withParam(4, 0))),
            List.of());

    private static final Syntax<FlightPlan> WRITTEN = Syntax.mapping(
            List.of(MISSION, FENCE, RALLY),
            body -> new FlightPlan(
                    Stream.of(
                                    MISSION.in(body).stream(),
                                    FENCE.in(body).stream().flatMap(List::stream),
                                    RALLY.in(body).stream())
                            .flatMap(items -> items)
                            .toList(),
                    null));

    static final Syntax<NamedFiles.Unread<FlightPlan>> PLAN = new Syntax<>(
            node -> files -> read(node, files),
            Schemas.anyOf(List.of(Schemas.type("string"), MISSION.syntax().schema(), WRITTEN.schema())));

    private PlanSyntax() {}

    private static FlightPlan read(YamlNode node, NamedFiles files) {
        if (node.isScalar()) {
            return files.read(node, FlightPlan::read);
        }
        FlightPlan plan = node.isList() ? new FlightPlan(mission(node), null) : WRITTEN.read(node);
        if (plan.items().isEmpty()) {
            throw node.error("\"upload\" needs a file, or a mission, fence or rally points");
        }
        return plan;
    }

    private static List<MissionItem> mission(YamlNode list) {
        List<MissionItem> items = new ArrayList<>();
        double heightM = Double.NaN;
        for (YamlNode typed : list.list()) {
            YamlNode node =
                    Values.spelledOut(typed, "mission item", Key.names(ITEMS)).allow(Key.names(ITEMS));
            MissionItem item = Values.exactlyOne(node, ITEMS, "a mission item").in(node);
            if (item.fromHome() && Double.isNaN(item.param(7))) {
                if (Double.isNaN(heightM)) {
                    throw node.error("this item needs a \"height\", since none before it gives one");
                }
                item = item.withParam(7, heightM);
            }
            heightM = item.fromHome() && item.param(7) > 0 ? item.param(7) : heightM;
            items.add(item);
        }
        return items;
    }

    private static MissionItem command(YamlNode body) {
        MissionItem item =
                MissionItem.of(MessageSyntax.ID.in(body), MissionItem.ABOVE_HOME, MessageSyntax.PARAMS.in(body));
        if (!NORTH.isIn(body) && !EAST.isIn(body) && !HEIGHT.isIn(body)) {
            return item.takesAPlace() ? item : item.withFrame(MissionItem.NO_PLACE);
        } else if (!item.takesAPlace()) {
            throw body.error(MavlinkEnum.COMMAND.nameOf(item.command()) + " takes no place");
        }
        return item.withParam(5, NORTH.in(body))
                .withParam(6, EAST.in(body))
                .withParam(7, HEIGHT.in(body))
                .measuredFromHome();
    }

    private static List<MissionItem> zone(YamlNode body) {
        Values.exactlyOne(body, List.of(RADIUS, CORNERS), "a fence");
        boolean keepOut = KEEP_OUT.in(body);
        if (RADIUS.isIn(body)) {
            return List.of(fencePoint(
                    keepOut ? MissionItem.CIRCLE_EXCLUSION : MissionItem.CIRCLE_INCLUSION, RADIUS.in(body), body));
        }
        List.of(NORTH, EAST).forEach(key -> Values.refuseBoth(body, CORNERS.name(), key.name()));
        List<YamlNode> corners = CORNERS.in(body);
        if (corners.size() < 3) {
            throw body.error("a fence needs at least three corners");
        }
        return corners.stream()
                .map(corner -> fencePoint(
                        keepOut ? MissionItem.POLYGON_EXCLUSION : MissionItem.POLYGON_INCLUSION,
                        corners.size(),
                        corner))
                .toList();
    }

    private static MissionItem fencePoint(int command, double first, YamlNode place) {
        return placed(command, first, place, 0).withParam(4, 0).withFrame(MissionItem.ABOVE_SEA);
    }

    private static MissionItem placed(int command, double first, YamlNode place, double heightM) {
        return placed(command, first, NORTH.in(place), EAST.in(place), heightM);
    }

    /** A NaN heading leaves it to the autopilot. */
    private static MissionItem placed(int command, double first, double northM, double eastM, double heightM) {
        return MissionItem.of(command, MissionItem.ABOVE_HOME, first, 0, 0, Double.NaN, northM, eastM, heightM)
                .measuredFromHome();
    }

    private static <T> Syntax<List<T>> listOf(Syntax<T> item) {
        return new Syntax<>(
                node -> node.oneOrMore().stream().map(item::read).toList(),
                Schemas.anyOf(List.of(item.schema(), Schemas.of("type", "array", "items", item.schema()))));
    }
}
