package dev.hilrig.signal.vehicle;

import dev.hilrig.log.MadeLogs;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.definition.AnyMessage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** A tlog of a vehicle that does exactly what a test says, ten times a second. */
public final class ScriptedTlog {
    public static final int ARDUPILOT = 3;
    public static final int PX4 = 12;

    /** On the equator, where WGS-84 has 110,574 m to a degree north and 111,319 m to a degree east. */
    private static final double HOME_LON_DEG = 10;

    public int type = 2;
    public long customMode;
    public boolean armed;
    public boolean landed = true;
    public int seq;
    public double northM;
    public double eastM;
    public double heightM;

    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final FrameWriter vehicle = new FrameWriter(1, 1);
    private final FrameWriter station = new FrameWriter(255, 190);
    private final int autopilot;
    private int ticks;

    public ScriptedTlog(int autopilot) {
        this.autopilot = autopilot;
    }

    /** Mode numbers from the autopilots' own sources. */
    public ScriptedTlog inMission() {
        customMode = autopilot == PX4 ? 0x0404_0000 : 3;
        return this;
    }

    public ScriptedTlog inReturn() {
        customMode = autopilot == PX4 ? 0x0504_0000 : 6;
        return this;
    }

    public ScriptedTlog stay(double seconds) {
        return move(seconds, 0, 0, 0);
    }

    public ScriptedTlog move(double seconds, double northMS, double eastMS, double upMS) {
        for (int i = 0; i < Math.round(10 * seconds); i++, ticks++) {
            if (i == 0 || ticks % 10 == 0) {
                send(new AnyMessage("HEARTBEAT")
                        .set("type", type)
                        .set("autopilot", autopilot)
                        .set("custom_mode", (double) customMode)
                        .set("base_mode", armed ? 129 : 1));
                send(new AnyMessage("HOME_POSITION").set("longitude", lonE7(0)));
            }
            northM += northMS / 10;
            eastM += eastMS / 10;
            heightM += upMS / 10;
            send(new AnyMessage("RAW_IMU").set("time_usec", 1e6 + 1e5 * ticks).set("zacc", -1000));
            send(new AnyMessage("EXTENDED_SYS_STATE").set("landed_state", landed ? 1 : 2));
            send(new AnyMessage("MISSION_CURRENT").set("seq", seq).set("mission_state", 3));
            send(new AnyMessage("GLOBAL_POSITION_INT")
                    .set("time_boot_ms", 1e3 + 100 * ticks)
                    .set("lat", latE7(northM))
                    .set("lon", lonE7(eastM))
                    .set("alt", 1000 * (20 + heightM))
                    .set("relative_alt", 1000 * heightM)
                    .set("vz", -100 * upMS));
        }
        return this;
    }

    /** The link is dead. */
    public ScriptedTlog silence(int seconds) {
        ticks += 10 * seconds;
        return this;
    }

    public ScriptedTlog say(String text) {
        return send(new AnyMessage("STATUSTEXT").set("severity", 6).set("text", characters(text)));
    }

    public ScriptedTlog stationBeats(int seconds) {
        for (int i = 0; i < seconds; i++) {
            write(station.write(new AnyMessage("HEARTBEAT").set("type", 6).set("autopilot", 8)))
                    .stay(1);
        }
        return this;
    }

    public ScriptedTlog send(AnyMessage message) {
        return write(vehicle.write(message));
    }

    /** A ground station uploads items of one MAV_MISSION_TYPE, and the vehicle answers with a MAV_MISSION_RESULT. */
    public ScriptedTlog upload(int missionType, int result, AnyMessage... items) {
        transfer(station, missionType, items);
        return send(new AnyMessage("MISSION_ACK").set("type", result).set("mission_type", missionType));
    }

    public ScriptedTlog download(int missionType, AnyMessage... items) {
        transfer(vehicle, missionType, items);
        return this;
    }

    public static AnyMessage item(int command, double northM, double eastM) {
        return new AnyMessage("MISSION_ITEM_INT")
                .set("command", command)
                .set("frame", 6)
                .set("x", latE7(northM))
                .set("y", lonE7(eastM));
    }

    public static double[] characters(String text) {
        return text.chars().asDoubleStream().toArray();
    }

    /** The scenario's line for this log as its source. */
    public String source(Path folder) {
        Path file = folder.resolve("scripted.tlog");
        try {
            Files.write(file, bytes.toByteArray());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return "source: { log: '" + file + "' }";
    }

    private void transfer(FrameWriter sender, int missionType, AnyMessage... items) {
        write(sender.write(new AnyMessage("MISSION_COUNT")
                .addressedTo(1, 1)
                .set("count", items.length)
                .set("mission_type", missionType)));
        for (int i = 0; i < items.length; i++) {
            items[i].addressedTo(1, 1).set("seq", i).set("mission_type", missionType);
            // Twice, as after a lost answer.
            write(sender.write(items[i]));
            write(sender.write(items[i]));
        }
    }

    private ScriptedTlog write(Frame frame) {
        bytes.writeBytes(MadeLogs.stamped(
                1_700_000_000_000_000L + 100_000L * ticks, Arrays.copyOf(frame.bytes(), frame.length())));
        return this;
    }

    private static double latE7(double northM) {
        return 1e7 * northM / 110_574;
    }

    private static double lonE7(double eastM) {
        return 1e7 * (HOME_LON_DEG + eastM / 111_319);
    }
}
