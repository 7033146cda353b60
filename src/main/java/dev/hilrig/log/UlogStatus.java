package dev.hilrig.log;

import dev.hilrig.sensor.VibrationMetric;

/** Decodes PX4's topics for its mode, its arming, its landings, its mission, its home and its vibration. */
final class UlogStatus {
    private static final int MAV_AUTOPILOT_PX4 = 12;
    private static final int ARMED = 2;

    private UlogStatus() {}

    static Topic of(Layout layout) {
        return switch (layout.name()) {
            case "vehicle_status" -> status(layout);
            case "vehicle_land_detected" -> landed(layout.field("landed"));
            case "mission_result" -> mission(layout.field("seq_current"), layout.field("seq_total"));
            case "home_position" -> home(layout.field("lat"), layout.field("lon"));
            case "vehicle_imu_status" -> vibration(layout);
            default -> Topic.IGNORED;
        };
    }

    private static Topic status(Layout layout) {
        Field navigation = layout.field("nav_state");
        Field arming = layout.field("arming_state");
        boolean recent = layout.field("nav_state_user_intention").exists();
        return navigation.exists() && arming.exists()
                ? (record, sink) -> {
                    sink.mode(MAV_AUTOPILOT_PX4, customMode((int) navigation.read(record), recent));
                    sink.armed(arming.read(record) == ARMED);
                }
                : Topic.IGNORED;
    }

    private static Topic landed(Field landed) {
        return landed.exists() ? (record, sink) -> sink.landed(!landed.isFalse(record)) : Topic.IGNORED;
    }

    private static Topic mission(Field current, Field total) {
        return current.exists() && total.exists()
                ? (record, sink) -> sink.missionItem(total.read(record) == 0 ? 0 : (int) current.read(record) + 1)
                : Topic.IGNORED;
    }

    /** In layouts that name the coning metric otherwise, the vibration metric has other units, and is left out. */
    private static Topic vibration(Layout layout) {
        Field time = layout.field("timestamp");
        Field level = layout.field("delta_angle_coning_metric").exists()
                ? layout.field("accel_vibration_metric")
                : Field.MISSING;
        Field clips = layout.field("accel_clipping");
        return (record, sink) -> sink.vibration(
                (long) time.read(record),
                VibrationMetric.PX4,
                level.read(record),
                clips.read(record, 0) + clips.read(record, 1) + clips.read(record, 2));
    }

    private static Topic home(Field lat, Field lon) {
        return (record, sink) -> sink.home(lat.read(record), lon.read(record));
    }

    /** What PX4's HEARTBEAT shows for a navigation state. Two of the numbers meant something else before 1.14. */
    private static long customMode(int navigationState, boolean recent) {
        return switch (navigationState) {
            case 0 -> mode(1, 0); // Manual.
            case 1 -> mode(2, 0); // Altitude.
            case 2 -> mode(3, 0); // Position.
            case 3 -> mode(4, 4); // Mission.
            case 4 -> mode(4, 3); // Hold.
            case 5 -> mode(4, 5); // Return.
            case 6 -> recent ? mode(3, 2) : -1; // Position slow.
            case 8 -> recent ? mode(11, 0) : -1; // Altitude cruise.
            case 10 -> mode(5, 0); // Acro.
            case 12, 18 -> mode(4, 6); // Descend, and land.
            case 13 -> mode(10, 0); // Termination.
            case 14 -> mode(6, 0); // Offboard.
            case 15 -> mode(7, 0); // Stabilized.
            case 17 -> mode(4, 2); // Take-off.
            case 19 -> mode(4, 8); // Follow.
            case 20 -> mode(4, 9); // Precision land.
            case 21 -> mode(3, 1); // Orbit.
            case 22 -> mode(4, 10); // VTOL take-off.
            default -> -1;
        };
    }

    private static long mode(long main, long sub) {
        return main << 16 | sub << 24;
    }
}
