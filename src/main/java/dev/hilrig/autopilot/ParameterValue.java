package dev.hilrig.autopilot;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageField;
import dev.hilrig.mavlink.definition.MessageLayout;
import dev.hilrig.mavlink.definition.WireType;

/** Reads PARAM_VALUE. */
public final class ParameterValue {
    public static final int ID = 22;

    private static final int REAL32 = 9;
    private static final MessageLayout LAYOUT = MessageLayout.named("PARAM_VALUE");
    private static final MessageField NAME = LAYOUT.field("param_id");
    private static final MessageField TYPE = LAYOUT.field("param_type");
    private static final MessageField VALUE = LAYOUT.field("param_value");

    private ParameterValue() {}

    public static String name(Frame frame) {
        return NAME.readText(frame);
    }

    /** Makes no string, since a parameter may be polled all through a flight. */
    public static boolean isNamed(Frame frame, String name) {
        int at = 0;
        while (at < name.length() && NAME.read(frame, at) == name.charAt(at)) {
            at++;
        }
        return at == name.length() && (at == NAME.arrayLength() || NAME.read(frame, at) == 0);
    }

    /** PX4 puts an integer's own bytes in the place of the float. */
    public static double value(Frame frame, Autopilot sender) {
        boolean bytewise = sender == Autopilot.PX4 && TYPE.read(frame, 0) != REAL32;
        return (bytewise ? VALUE.as(WireType.I32) : VALUE).read(frame, 0);
    }
}
