package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.autopilot.mission.PlanPart;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.MessageCatalog;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.mavlink.definition.MavlinkEnum;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** MAVLink's mission protocol, for one list in one direction. Frames may be lost or repeated. */
abstract class PlanTransfer implements ManoeuvreStage {
    private static final int ACCEPTED = 0;
    private static final int ERROR = 1;
    private static final int MOST_EXCUSED_ERRORS = 10;
    private static final int INVALID_SEQUENCE = 13;
    private static final double RETRY_S = 1;
    private static final int ATTEMPTS = 15;
    private static final Set<String> ANSWERS =
            Set.of("MISSION_REQUEST", "MISSION_REQUEST_INT", "MISSION_ACK", "MISSION_COUNT", "MISSION_ITEM_INT");

    final Uplink uplink;
    final PlanPart part;
    private int attempts;
    private double nextAttemptS;
    private boolean progressed;
    boolean done;
    String refusal = "";

    private PlanTransfer(Uplink uplink, PlanPart part) {
        this.uplink = uplink;
        this.part = part;
    }

    /** Sends the request that is due, for the first time or again. */
    abstract void attempt();

    /** Takes one of the protocol's messages that is for us and about this list. */
    abstract void take(String name, AnyMessage message);

    @Override
    public boolean poll(double elapsedS) {
        if (!refusal.isEmpty()) {
            throw new ManoeuvreFailure(refusal);
        } else if (progressed) {
            progressed = false;
            attempts = 0;
            nextAttemptS = elapsedS + RETRY_S;
        } else if (!done && elapsedS >= nextAttemptS) {
            if (attempts++ == ATTEMPTS) {
                throw new ManoeuvreFailure("the vehicle stopped answering in the transfer of the " + part.label());
            }
            nextAttemptS = elapsedS + RETRY_S;
            attempt();
        }
        return done;
    }

    @Override
    public void received(Frame frame) {
        String name = MessageCatalog.name(frame.messageId());
        if (!done && ANSWERS.contains(name)) {
            AnyMessage message = AnyMessage.of(frame);
            int target = message.getInt("target_system");
            if (message.getInt("mission_type") == part.ordinal() && (target == 0 || target == Uplink.SYSTEM_ID)) {
                take(name, message);
            }
        }
    }

    void progressed() {
        progressed = true;
    }

    AnyMessage message(String name) {
        return new AnyMessage(name).set("mission_type", part.ordinal());
    }

    /** Replaces the vehicle's list. */
    static final class Sending extends PlanTransfer {
        private final List<MissionItem> items;
        private final boolean verbatim;
        private int newest = -1;
        private int counts;
        private int excusedErrors;

        /** {@code verbatim} is for items that came from the vehicle. */
        Sending(Uplink uplink, PlanPart part, List<MissionItem> items, boolean verbatim) {
            super(uplink, part);
            this.items = items;
            this.verbatim = verbatim;
        }

        @Override
        void attempt() {
            // The vehicle repeats its own requests, so silence means that it has given up or that its last word was
            // lost.
            newest = -1;
            counts++;
            uplink.sendAddressed(message("MISSION_COUNT").set("count", items.size()));
        }

        @Override
        void take(String name, AnyMessage message) {
            if (counts == 0) {
                return;
            } else if (name.startsWith("MISSION_REQUEST") && message.getInt("seq") < items.size()) {
                int index = message.getInt("seq");
                if (index > newest) {
                    progressed();
                }
                newest = index;
                uplink.sendAddressed(encode(index));
            } else if (name.equals("MISSION_ACK")) {
                acknowledged(message.getInt("type"));
            }
        }

        private void acknowledged(int result) {
            if (result == ACCEPTED) {
                done = newest == items.size() - 1;
            } else if (result == ERROR && excusedErrors < Math.min(counts - 1, MOST_EXCUSED_ERRORS)) {
                // PX4 answers a repeated count so while it is receiving, and goes on with the transfer.
                excusedErrors++;
            } else if (result != INVALID_SEQUENCE) {
                refusal = "the vehicle refused the " + part.label() + " ("
                        + Words.normalize(MavlinkEnum.MISSION_RESULT.nameOf(result))
                                .replace('_', ' ') + ")"
                        + (newest < 0
                                ? ""
                                : " after its "
                                        + MavlinkEnum.COMMAND.nameOf(
                                                items.get(newest).command()) + " with sequence number " + newest);
            }
        }

        private AnyMessage encode(int index) {
            MissionItem item = items.get(index);
            double scale = verbatim || item.takesAPlace() ? MissionItem.wireScale(item.frame()) : 1;
            AnyMessage message = message("MISSION_ITEM_INT")
                    .set("seq", index)
                    .set("command", item.command())
                    .set("frame", item.frame())
                    .set("current", index == 0 ? 1 : 0)
                    .set("autocontinue", item.autocontinue() ? 1 : 0)
                    .set("x", item.param(5) * scale)
                    .set("y", item.param(6) * scale)
                    .set("z", item.param(7));
            for (int number = 1; number <= 4; number++) {
                message.set("param" + number, item.param(number));
            }
            return message;
        }
    }

    /** Reads the vehicle's list. */
    static final class Fetching extends PlanTransfer {
        private final List<MissionItem> items = new ArrayList<>();
        private int count = -1;

        Fetching(Uplink uplink, PlanPart part) {
            super(uplink, part);
        }

        List<MissionItem> items() {
            return items;
        }

        @Override
        void attempt() {
            uplink.sendAddressed(
                    count < 0
                            ? message("MISSION_REQUEST_LIST")
                            : message("MISSION_REQUEST_INT").set("seq", items.size()));
        }

        @Override
        void take(String name, AnyMessage message) {
            if (name.equals("MISSION_COUNT") && count < 0) {
                count = message.getInt("count");
            } else if (name.equals("MISSION_ITEM_INT") && count >= 0 && message.getInt("seq") == items.size()) {
                items.add(decode(message));
            } else {
                return;
            }
            progressed();
            done = items.size() == count;
            if (done) {
                uplink.sendAddressed(message("MISSION_ACK"));
            } else {
                attempt();
            }
        }

        private static MissionItem decode(AnyMessage message) {
            double scale = MissionItem.wireScale(message.getInt("frame"));
            return MissionItem.of(
                            message.getInt("command"),
                            message.getInt("frame"),
                            message.get("param1"),
                            message.get("param2"),
                            message.get("param3"),
                            message.get("param4"),
                            message.get("x") / scale,
                            message.get("y") / scale,
                            message.get("z"))
                    .withAutocontinue(message.getInt("autocontinue") != 0);
        }
    }
}
