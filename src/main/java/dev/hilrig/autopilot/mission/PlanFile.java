package dev.hilrig.autopilot.mission;

import dev.hilrig.config.Words;
import dev.hilrig.config.YamlNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;

/** Reads QGroundControl's {@code .plan}. It is read as YAML, which JSON is too, so that errors can name their line. */
final class PlanFile {
    private static final int LARGEST_ID = 65_535;

    private final List<MissionItem> items = new ArrayList<>();
    private final Map<Long, Integer> numbersByJumpId = new HashMap<>();
    private final Map<Integer, YamlNode> jumps = new LinkedHashMap<>();

    private PlanFile() {}

    static FlightPlan read(String file, String text) {
        // JSON may be indented with tabs, and has none inside its strings.
        YamlNode root = YamlNode.read(file, text.replace('\t', ' '));
        if (!root.has("mission")) {
            throw root.error("this is not a QGroundControl plan: it has no \"mission\"");
        }
        PlanFile plan = new PlanFile();
        YamlNode mission = root.require("mission");
        mission.require("items").list().forEach(plan::addItem);
        plan.jumps.forEach(plan::resolveJump);
        YamlNode fence = root.get("geoFence");
        if (fence != null) {
            plan.addFence(fence);
        }
        YamlNode rally = root.get("rallyPoints");
        if (rally != null) {
            listUnder(rally, "points").forEach(point -> plan.addPlace(point, MissionItem.RALLY_POINT, 0));
        }
        YamlNode home = mission.get("plannedHomePosition");
        double[] place = home == null || !home.isList() ? new double[3] : numbers(home, 3, 3);
        return new FlightPlan(List.copyOf(plan.items), FlightPlan.homeAt(place[0], place[1], place[2]));
    }

    private void addItem(YamlNode node) {
        if (node.has("complexItemType")) {
            YamlNode scan = node.get("TransectStyleComplexItem");
            if (scan == null || !scan.has("Items")) {
                throw node.error("the file does not hold the waypoints of its "
                        + Words.quote(node.require("complexItemType").text())
                        + "; upload the plan to a vehicle, download it again, and save that");
            }
            scan.require("Items").list().forEach(this::addItem);
            return;
        }
        // Older files keep the place apart from the first four parameters.
        double[] params = node.has("coordinate")
                ? DoubleStream.concat(
                                Arrays.stream(numbers(node.require("params"), 4, 4)),
                                Arrays.stream(numbers(node.require("coordinate"), 3, 3)))
                        .toArray()
                : numbers(node.require("params"), MissionItem.PARAMS, MissionItem.PARAMS);
        MissionItem item = MissionItem.of(
                (int) node.require("command").integer(0, LARGEST_ID),
                (int) node.require("frame").integer(0, 255),
                params);
        if (item.command() == MissionItem.JUMP) {
            jumps.put(items.size(), node);
        }
        add(node, item.withAutocontinue(node.get("autoContinue", YamlNode::bool, true)));
        if (node.has("doJumpId")) {
            numbersByJumpId.put(node.require("doJumpId").integer(0, LARGEST_ID), items.size());
        }
    }

    private void resolveJump(int index, YamlNode node) {
        Integer number = numbersByJumpId.get((long) items.get(index).param(1));
        if (number == null) {
            throw node.error("this jump goes to an item that the plan does not have");
        }
        items.set(index, items.get(index).withParam(1, number));
    }

    private void addFence(YamlNode fence) {
        // Version 1 has a single polygon.
        if (!listUnder(fence, "polygon").isEmpty()) {
            addPolygon(fence.require("polygon"), true);
        }
        for (YamlNode zone : listUnder(fence, "polygons")) {
            addPolygon(zone.require("polygon"), zone.require("inclusion").bool());
        }
        for (YamlNode zone : listUnder(fence, "circles")) {
            YamlNode circle = zone.require("circle");
            addPlace(
                    circle.require("center"),
                    zone.require("inclusion").bool() ? MissionItem.CIRCLE_INCLUSION : MissionItem.CIRCLE_EXCLUSION,
                    circle.require("radius").number(0, 1e7));
        }
        if (!listUnder(fence, "breachReturn").isEmpty()) {
            addPlace(fence.require("breachReturn"), MissionItem.FENCE_RETURN_POINT, 0);
        }
    }

    private void addPolygon(YamlNode polygon, boolean inclusion) {
        List<YamlNode> corners = polygon.list();
        if (corners.size() < 3) {
            throw polygon.error("a fence needs at least three corners");
        }
        corners.forEach(corner -> addPlace(
                corner, inclusion ? MissionItem.POLYGON_INCLUSION : MissionItem.POLYGON_EXCLUSION, corners.size()));
    }

    private void addPlace(YamlNode node, int command, double first) {
        double[] place = Arrays.copyOf(numbers(node, 2, 3), 3);
        int frame = node.list().size() == 3 ? MissionItem.ABOVE_HOME : MissionItem.ABOVE_SEA;
        add(node, MissionItem.of(command, frame, first, 0, 0, 0, place[0], place[1], place[2]));
    }

    private void add(YamlNode node, MissionItem item) {
        items.add(node.located(() -> FlightPlan.checked(item)));
    }

    private static List<YamlNode> listUnder(YamlNode node, String key) {
        return node.get(key, YamlNode::list, List.of());
    }

    /** JSON has no NaN, so QGroundControl writes null. */
    private static double[] numbers(YamlNode node, int least, int most) {
        int count = node.list().size();
        if (count < least || count > most) {
            throw node.error(Words.quote(node.key()) + " should hold " + least + " numbers, but holds " + count);
        }
        return node.list().stream()
                .mapToDouble(each -> each.isEmpty() ? Double.NaN : each.number())
                .toArray();
    }
}
