package dev.hilrig.autopilot.parameter;

import dev.hilrig.config.InputException;
import dev.hilrig.config.TextTable;
import dev.hilrig.config.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads QGroundControl's {@code .params}, and the {@code .param} or {@code .parm} of Mission Planner and MAVProxy. */
public final class ParameterFile {
    /** System, component, name, value and type. */
    private static final int QGC_COLUMNS = 5;

    /** Calibrations, device numbers, ports, addresses and counters. They describe one board, and would disable another or a SITL. */
    private static final Pattern OF_THE_BOARD = Pattern.compile(String.join(
            "|",
            "CAL_.*",
            "TC_.*",
            "SENS_BOARD_.*",
            "SENS_DPRES_OFF",
            "SYS_(AUTOSTART|AUTOCONFIG|HITL)",
            "MAV_(SYS_ID|COMP_ID|\\d_.*)",
            "SER_.*",
            "LND_FLIGHT_T_.*",
            "COM_FLIGHT_UUID",
            "_HASH_CHECK",
            "PWM_(MAIN|AUX)_.*",
            "UAVCAN_.*",
            "INS\\d?_(ACC|GYR)\\d?(OFFS|SCAL|_?ID|_CALTEMP).*",
            "INS_TCAL.*",
            "COMPASS_(DEV_ID|PRIO|OFS|DIA|ODI|MOT|SCALE|ORIENT|EXTERN).*",
            "BARO\\d_(DEVID|GND_PRESS)",
            "AHRS_(TRIM_.|ORIENTATION)",
            "SERIAL\\d.*",
            "BRD_.*",
            "CAN_.*",
            "STAT_.*",
            "LOG_DISARMED",
            "FORMAT_VERSION",
            "SYSID_THISMAV",
            "MAV_SYSID",
            "BATT\\d?_(VOLT_PIN|CURR_PIN|VOLT_MULT|AMP_PERVLT|AMP_OFFSET)",
            "(MIS|FENCE|RALLY)_TOTAL"));

    private final List<ParameterSet.Setting> settings = new ArrayList<>();
    private final String file;

    private ParameterFile(String file) {
        this.file = file;
    }

    public static ParameterSet read(String file, String text) {
        ParameterFile reader = new ParameterFile(file);
        TextTable.forEachRow(file, text, reader::addRow);
        if (reader.settings.isEmpty()) {
            throw new InputException(
                    file + ":1: there is no parameter in this file, apart from any that belong to a board");
        }
        return new ParameterSet(List.copyOf(reader.settings));
    }

    /** In capitals. */
    public static String checkedName(String name) {
        if (!name.matches("\\w{1,16}")) {
            throw new InputException(Words.quote(name) + " is not a parameter's name: up to 16 letters, digits and _");
        }
        return name.toUpperCase(Locale.ROOT);
    }

    private void addRow(List<String> row) {
        // ArduPilot's own default files mark some lines @READONLY.
        List<String> cells = row.stream().filter(cell -> !cell.startsWith("@")).toList();
        boolean qgc = cells.size() == QGC_COLUMNS && cells.get(0).matches("\\d+");
        if (!qgc && cells.size() != 2) {
            throw new InputException(
                    "a line should hold a name and a value, or QGroundControl's five columns; this one has "
                            + cells.size());
        }
        String typed = cells.get(qgc ? 2 : 0);
        if (typed.matches("\\w{17,}")) {
            // No firmware has a name this long.
            return;
        }
        String name = checkedName(typed);
        double value = TextTable.number(cells.get(qgc ? 3 : 1));
        if (Double.isNaN(value) && !qgc) {
            throw new InputException(name + " has no number for its value");
        }
        // Cameras and gimbals have parameters too.
        boolean ofTheAutopilot = !qgc || cells.get(1).equals("1");
        if (ofTheAutopilot
                && !Double.isNaN(value)
                && !OF_THE_BOARD.matcher(name).matches()) {
            settings.add(new ParameterSet.Setting(name, value, null, file));
        }
    }
}
