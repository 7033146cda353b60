package dev.hilrig.log;

import dev.hilrig.sensor.VibrationMetric;
import java.util.BitSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Decodes ArduPilot's records for its mode, its arming, its landings, its mission, its home and its vibration. Only a copter logs all of them. */
final class DataFlashStatus {
    private static final int MAV_AUTOPILOT_ARDUPILOT = 3;
    private static final int HOME = 1;
    private static final int LAST_NAV_COMMAND = 95;

    private static final Pattern ITEM_BEGUN = Pattern.compile("Mission: (\\d{1,5}) .*");

    // The ids of EV records.
    private static final int ARMED = 10;
    private static final int DISARMED = 11;
    private static final int LAND_COMPLETE = 18;
    private static final int NOT_LANDED = 28;

    /** The items that run beside the current one, such as a change of speed. */
    private final BitSet sideCommands = new BitSet();

    private int missionItem = -1;
    private boolean copter;
    private long mode = -1;
    private boolean landedTold;

    /** Other vehicles give other meanings to the same mode numbers. The first mode may be logged before the firmware's name. */
    void firmware(String description, LogSink sink) {
        copter = description.contains("Copter");
        if (missionItem < 0) {
            tellMissionItem(0, sink);
        }
        tellMode(sink);
    }

    Topic of(Layout layout) {
        return switch (layout.name()) {
            case "MODE" -> mode(layout.field("Mode"));
            case "ARM" -> arming(layout.field("ArmState"));
            case "EV" -> event(layout.field("Id"));
            case "CMD", "MISE" -> missionCommand(layout.field("CNum"), layout.field("CId"));
            case "ORGN" -> home(layout.field("Type"), layout.field("Lat"), layout.field("Lng"));
            case "VIBE" -> vibration(layout);
            default -> Topic.IGNORED;
        };
    }

    /** The whole mission is logged like an item that begins, so only the text tells which one does. */
    void text(String text, LogSink sink) {
        Matcher begun = ITEM_BEGUN.matcher(text);
        if (begun.matches() && !sideCommands.get(Integer.parseInt(begun.group(1)))) {
            tellMissionItem(Integer.parseInt(begun.group(1)), sink);
        }
    }

    private void tellMissionItem(int item, LogSink sink) {
        missionItem = item;
        sink.missionItem(item);
    }

    private Topic missionCommand(Field number, Field command) {
        return (record, sink) -> {
            int item = (int) number.read(record) & 0xFFFF;
            sideCommands.set(item, command.read(record) > LAST_NAV_COMMAND);
            if (item == 1 && missionItem == 0) {
                tellMissionItem(1, sink);
            }
        };
    }

    private Topic mode(Field number) {
        return (record, sink) -> {
            mode = number.exists() ? (long) number.read(record) : -1;
            tellMode(sink);
        };
    }

    private void tellMode(LogSink sink) {
        sink.mode(MAV_AUTOPILOT_ARDUPILOT, copter ? mode : -1);
    }

    private Topic arming(Field state) {
        return state.exists() ? (record, sink) -> tellArmed(!state.isFalse(record), sink) : Topic.IGNORED;
    }

    private Topic event(Field id) {
        return (record, sink) -> {
            int event = (int) id.read(record);
            if (event == ARMED || event == DISARMED) {
                tellArmed(event == ARMED, sink);
            } else if (copter && (event == LAND_COMPLETE || event == NOT_LANDED)) {
                landedTold = true;
                sink.landed(event == LAND_COMPLETE);
                if (event == NOT_LANDED) {
                    // A log that starts on arming is opened too late for that record.
                    sink.armed(true);
                }
            }
        };
    }

    /** A copter boots as landed, and logs only changes. */
    private void tellArmed(boolean armed, LogSink sink) {
        sink.armed(armed);
        if (copter && !landedTold) {
            landedTold = true;
            sink.landed(true);
        }
    }

    /** Newer logs have a record for each IMU, and older ones a count of clips for each. The first is used. */
    private static Topic vibration(Layout layout) {
        Field time = layout.field("TimeUS");
        Field imu = layout.field("IMU");
        Field x = layout.field("VibeX");
        Field y = layout.field("VibeY");
        Field z = layout.field("VibeZ");
        Field clips = layout.field("Clip", "Clip0");
        return (record, sink) -> {
            if (!(imu.read(record) > 0)) {
                double levelMS2 = Math.max(x.read(record), Math.max(y.read(record), z.read(record)));
                sink.vibration((long) time.read(record), VibrationMetric.ARDUPILOT, levelMS2, clips.read(record));
            }
        };
    }

    private static Topic home(Field type, Field lat, Field lon) {
        return (record, sink) -> {
            if (type.read(record) == HOME) {
                sink.home(lat.read(record), lon.read(record));
            }
        };
    }
}
