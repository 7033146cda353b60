package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * Learns a vehicle's mission, fence and rally points by listening to the mission protocol. A download counts once it is whole,
 * and an upload once the vehicle has accepted it.
 */
final class PlanObserver {
    private static final int MISSION_ITEM = 39;
    private static final int MISSION_COUNT = 44;
    private static final int MISSION_CLEAR_ALL = 45;
    private static final int MISSION_ACK = 47;
    private static final int MISSION_ITEM_INT = 73;

    // MAV_MISSION_TYPE.
    private static final int MISSION = 0;
    private static final int FENCE = 1;
    private static final int RALLY = 2;
    private static final int ALL = 255;

    private static final class ItemTransfer {
        final SortedMap<Integer, PlanPoint> items = new TreeMap<>();
        final int count;

        ItemTransfer(int count) {
            this.count = count;
        }
    }

    private final Map<Integer, ItemTransfer> uploads = new HashMap<>();
    private final Map<Integer, ItemTransfer> downloads = new HashMap<>();
    private final Map<Integer, List<PlanPoint>> held = new HashMap<>();

    static boolean reads(int messageId) {
        return switch (messageId) {
            case MISSION_ITEM, MISSION_COUNT, MISSION_CLEAR_ALL, MISSION_ACK, MISSION_ITEM_INT -> true;
            default -> false;
        };
    }

    /** Takes a message that it {@link #reads}, from the vehicle or for it. */
    void accept(AnyMessage message, boolean fromVehicle, Autopilot autopilot) {
        int named = message.getInt("mission_type");
        for (int type = MISSION; type <= RALLY; type++) {
            if (named == type || named == ALL) {
                accept(message, type, fromVehicle, autopilot);
            }
        }
    }

    /** Item 1 comes first. */
    List<PlanPoint> mission() {
        return held.getOrDefault(MISSION, List.of());
    }

    List<PlanPoint> fence() {
        return held.getOrDefault(FENCE, List.of());
    }

    List<PlanPoint> rallyPoints() {
        return held.getOrDefault(RALLY, List.of());
    }

    private void accept(AnyMessage message, int type, boolean fromVehicle, Autopilot autopilot) {
        Map<Integer, ItemTransfer> transfers = fromVehicle ? downloads : uploads;
        ItemTransfer transfer = transfers.get(type);
        switch (message.id()) {
            case MISSION_COUNT -> transfers.put(type, new ItemTransfer(message.getInt("count")));
            case MISSION_CLEAR_ALL -> uploads.put(type, new ItemTransfer(0));
            case MISSION_ACK -> {
                if (fromVehicle && message.get("type") == 0) {
                    keepIfWhole(uploads, type, autopilot);
                }
            }
            default -> {
                if (transfer != null && message.getInt("seq") < transfer.count) {
                    transfer.items.put(
                            message.getInt("seq"), PlanPoint.of(message, message.id() == MISSION_ITEM ? 1 : 1e-7));
                }
            }
        }
        keepIfWhole(downloads, type, autopilot);
    }

    private void keepIfWhole(Map<Integer, ItemTransfer> transfers, int type, Autopilot autopilot) {
        ItemTransfer transfer = transfers.get(type);
        if (transfer == null || transfer.items.size() < transfer.count) {
            return;
        }
        transfers.remove(type);
        Stream<PlanPoint> items = transfer.items.values().stream();
        if (type == MISSION && autopilot == Autopilot.ARDUPILOT) {
            // Its first item is home, and it takes off where it stands.
            items = items.skip(1).map(item -> item.command() == MissionItem.TAKEOFF ? item.withoutPlace() : item);
        }
        held.put(type, items.toList());
    }
}
