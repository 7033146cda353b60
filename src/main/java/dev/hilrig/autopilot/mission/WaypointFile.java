package dev.hilrig.autopilot.mission;

import dev.hilrig.config.InputException;
import dev.hilrig.config.TextTable;
import dev.hilrig.config.Words;
import dev.hilrig.math.Geodetic;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the {@code .waypoints} table of Mission Planner and MAVProxy, which also holds fences and rally points. */
final class WaypointFile {
    private static final int COLUMNS = 12;

    private final List<MissionItem> items = new ArrayList<>();
    private @Nullable Geodetic home;
    private boolean hasHeader;
    private int lastIndex = -1;
    private final Map<Integer, Integer> numbersByIndex = new HashMap<>();

    private WaypointFile() {}

    static FlightPlan read(String file, String text) {
        WaypointFile table = new WaypointFile();
        TextTable.forEachRow(file, text, table::addRow);
        return new FlightPlan(
                table.items.stream()
                        .map(item -> table.withJumpResolved(file, item))
                        .toList(),
                table.home);
    }

    private MissionItem withJumpResolved(String file, MissionItem item) {
        if (item.command() != MissionItem.JUMP) {
            return item;
        }
        Integer number = numbersByIndex.get((int) item.param(1));
        if (number == null) {
            throw new InputException(
                    file + ": a jump goes to item " + (int) item.param(1) + ", which the mission does not have");
        }
        return item.withParam(1, number);
    }

    private void addRow(List<String> cells) {
        if (!hasHeader) {
            if (!String.join(" ", cells).matches("(?i)QGC WPL 1[12]0")) {
                throw new InputException(
                        "this is neither a QGroundControl plan nor a waypoint file, which starts with \"QGC WPL 110\"");
            }
            hasHeader = true;
            return;
        } else if (cells.size() != COLUMNS) {
            throw new InputException("a waypoint has " + COLUMNS + " columns, and this line has " + cells.size());
        }
        int index = whole(cells.get(0), "index", 65_535);
        if (index <= lastIndex) {
            throw new InputException("item " + index + " cannot come after item " + lastIndex);
        }
        lastIndex = index;
        double[] params =
                cells.subList(4, 11).stream().mapToDouble(TextTable::number).toArray();
        MissionItem item = FlightPlan.checked(MissionItem.of(
                        whole(cells.get(3), "command", 65_535), whole(cells.get(2), "frame", 255), params))
                .withAutocontinue(whole(cells.get(11), "autocontinue", 1) == 1);
        if (index == 0 && isHome(item)) {
            home = FlightPlan.homeAt(
                    item.param(5), item.param(6), item.frame() == MissionItem.ABOVE_SEA ? item.param(7) : 0);
            return;
        }
        items.add(item);
        numbersByIndex.put(index, items.size());
    }

    /** A file that was downloaded from PX4 has no home, and starts with its take-off. */
    private static boolean isHome(MissionItem first) {
        return first.command() == MissionItem.WAYPOINT || first.command() == 0;
    }

    private static int whole(String cell, String column, int largest) {
        double value = TextTable.number(cell);
        if (!(value == Math.rint(value) && value >= 0 && value <= largest)) {
            throw new InputException(
                    "the " + column + " must be a whole number from 0 to " + largest + ", not " + Words.quote(cell));
        }
        return (int) value;
    }
}
