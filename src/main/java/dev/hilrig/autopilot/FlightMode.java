package dev.hilrig.autopilot;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.mavlink.message.Heartbeat;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The flight modes of PX4 and ArduCopter. A mode that both have has one name here, beside each autopilot's own. */
@SuppressWarnings("ImmutableEnumChecker") // The lists cannot be changed.
public enum FlightMode {
    HOLD(px4(4, 3), 5, "LOITER", "AUTO_LOITER"),
    POSITION(px4(3, 0), 16, "POSHOLD", "POSCTL", "POS_HOLD"),
    ALTITUDE(px4(2, 0), 2, "ALT_HOLD", "ALTCTL", "ALTHOLD"),
    OFFBOARD(px4(6, 0), 4, "GUIDED"),
    MISSION(px4(4, 4), 3, "AUTO", "AUTO_MISSION"),
    RETURN(px4(4, 5), 6, "RTL", "AUTO_RTL"),
    LAND(px4(4, 6), 9, "LAND", "AUTO_LAND"),
    STABILIZED(px4(7, 0), 0, "STABILIZE", "STAB"),
    ACRO(px4(5, 0), 1, "ACRO"),
    FOLLOW(px4(4, 8), 23, "FOLLOW", "FOLLOW_ME", "AUTO_FOLLOW_TARGET"),

    MANUAL(px4(1, 0)),
    ORBIT(px4(3, 1)),
    POSITION_SLOW(px4(3, 2)),
    READY(px4(4, 1)),
    TAKEOFF(px4(4, 2)),
    PRECISION_LAND(px4(4, 9)),
    VTOL_TAKEOFF(px4(4, 10)),
    TERMINATION(px4(10, 0)),
    ALTITUDE_CRUISE(px4(11, 0)),

    CIRCLE(7),
    DRIFT(11),
    SPORT(13),
    FLIP(14),
    AUTOTUNE(15),
    BRAKE(17),
    THROW(18),
    AVOID_ADSB(19),
    GUIDED_NOGPS(20),
    SMART_RTL(21),
    FLOWHOLD(22),
    ZIGZAG(24),
    SYSTEMID(25),
    AUTOROTATE(26),
    TURTLE(28);

    private static final int ABSENT = -1;
    private static final int CUSTOM_MODE_ENABLED = 1;

    /** PX4 numbers a mode by two bytes of HEARTBEAT's custom mode. */
    private record Px4Mode(int main, int sub) {}

    private final @Nullable Px4Mode px4;
    private final int copter;
    /** ArduCopter's comes first. */
    private final List<String> otherNames;

    FlightMode(@Nullable Px4Mode px4, int copter, String... otherNames) {
        this.px4 = px4;
        this.copter = copter;
        this.otherNames = List.of(otherNames);
    }

    FlightMode(Px4Mode px4) {
        this(px4, ABSENT);
    }

    FlightMode(int copter) {
        this(null, copter);
    }

    /**
     * The mode with this name, or with either autopilot's own, in any letter case.
     *
     * @throws InputException with a hint, if there is none
     */
    public static FlightMode named(String name) {
        return Stream.of(values())
                .filter(mode -> Words.match(name, mode.names()) != null)
                .findFirst()
                .orElseThrow(() -> new InputException(Words.unknown("mode", name, allNames())));
    }

    public static List<String> allNames() {
        return Stream.of(values()).flatMap(mode -> mode.names().stream()).toList();
    }

    /** The mode that a HEARTBEAT shows. ArduPilot's planes and rovers give other meanings to the same numbers. */
    public static Optional<FlightMode> of(Heartbeat heartbeat) {
        Autopilot autopilot = Autopilot.of(heartbeat.autopilot);
        return autopilot == Autopilot.PX4 || heartbeat.isRotorcraft()
                ? of(autopilot, heartbeat.customMode)
                : Optional.empty();
    }

    /** The mode with this number on PX4 or on ArduCopter. */
    public static Optional<FlightMode> of(Autopilot autopilot, long customMode) {
        return Stream.of(values())
                .filter(mode -> mode.isOn(autopilot) && mode.customMode(autopilot) == customMode)
                .findFirst();
    }

    /** How a scenario spells it. */
    public String word() {
        return Words.normalize(name());
    }

    /** Whether that autopilot has this mode. */
    public boolean isOn(Autopilot autopilot) {
        return autopilot == Autopilot.PX4 ? px4 != null : autopilot == Autopilot.ARDUPILOT && copter != ABSENT;
    }

    /** The name that this autopilot's users know it by. */
    public String label(Autopilot autopilot) {
        if (autopilot == Autopilot.PX4) {
            return name().charAt(0) + word().substring(1).replace('_', ' ');
        }
        return otherNames.isEmpty() ? name() : otherNames.get(0);
    }

    /** Whether the sticks steer it. Without them PX4 refuses such a mode, and ArduCopter takes the throttle as closed. */
    public boolean needsSticks(Autopilot autopilot) {
        return switch (this) {
            case POSITION,
                    ALTITUDE,
                    STABILIZED,
                    ACRO,
                    MANUAL,
                    POSITION_SLOW,
                    ALTITUDE_CRUISE,
                    DRIFT,
                    SPORT,
                    FLOWHOLD,
                    ZIGZAG -> true;
            case HOLD, CIRCLE, AUTOTUNE -> autopilot != Autopilot.PX4;
            default -> false;
        };
    }

    /** The parameters of MAV_CMD_DO_SET_MODE. */
    public double[] request(Autopilot autopilot) {
        return autopilot == Autopilot.PX4 && px4 != null
                ? new double[] {CUSTOM_MODE_ENABLED, px4.main(), px4.sub()}
                : new double[] {CUSTOM_MODE_ENABLED, copter};
    }

    private long customMode(Autopilot autopilot) {
        return autopilot == Autopilot.PX4 && px4 != null ? (px4.main() << 16) | (px4.sub() << 24) : copter;
    }

    private List<String> names() {
        return Stream.concat(Stream.of(word()), otherNames.stream().map(Words::normalize))
                .distinct()
                .toList();
    }

    private static Px4Mode px4(int main, int sub) {
        return new Px4Mode(main, sub);
    }
}
