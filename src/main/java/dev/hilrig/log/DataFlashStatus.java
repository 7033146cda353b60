package dev.hilrig.log;

/** Decodes ArduPilot's records for its mode, its arming, its landings and its home. Only a copter logs all of them. */
final class DataFlashStatus {
    private static final int MAV_AUTOPILOT_ARDUPILOT = 3;
    private static final int HOME = 1;

    // The ids of EV records.
    private static final int ARMED = 10;
    private static final int DISARMED = 11;
    private static final int LAND_COMPLETE = 18;
    private static final int NOT_LANDED = 28;

    private boolean copter;
    private long mode = -1;
    private boolean landedTold;

    /** Other vehicles give other meanings to the same mode numbers. The first mode may be logged before the firmware's name. */
    void firmware(String description, LogSink sink) {
        copter = description.contains("Copter");
        tellMode(sink);
    }

    Topic of(Layout layout) {
        return switch (layout.name()) {
            case "MODE" -> mode(layout.field("Mode"));
            case "ARM" -> arming(layout.field("ArmState"));
            case "EV" -> event(layout.field("Id"));
            case "ORGN" -> home(layout.field("Type"), layout.field("Lat"), layout.field("Lng"));
            default -> Topic.IGNORED;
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

    private static Topic home(Field type, Field lat, Field lon) {
        return (record, sink) -> {
            if (type.read(record) == HOME) {
                sink.home(lat.read(record), lon.read(record));
            }
        };
    }
}
