package dev.hilrig.sim.fc;

import dev.hilrig.sim.AutopilotFlavour;
import io.dronefleet.mavlink.common.MavParamType;
import io.dronefleet.mavlink.common.ParamRequestRead;
import io.dronefleet.mavlink.common.ParamSet;
import io.dronefleet.mavlink.common.ParamValue;
import java.util.ArrayList;
import java.util.List;

/**
 * The autopilot's parameters that concern external navigation, and the protocol that reads and sets them. They outlast a
 * reboot. An unknown name gets no reply.
 */
final class ParameterTable {
    private static final int EXTERNAL_NAV = 6;
    private static final int HORIZONTAL_POSITION = 1;

    private static final class StoredParameter {
        final String name;
        final boolean whole;
        double value;

        StoredParameter(String name, boolean whole) {
            this.name = name;
            this.whole = whole;
        }
    }

    private final Downlink link;
    private final boolean px4;
    private final List<StoredParameter> entries = new ArrayList<>();
    private boolean wantsOdometry;
    private boolean cutsGps;

    ParameterTable(Downlink link, AutopilotFlavour flavour) {
        this.link = link;
        px4 = flavour == AutopilotFlavour.PX4;
        if (px4) {
            define("EKF2_EV_CTRL", 0, true);
            define("EKF2_EV_DELAY", 0, false);
            define("EKF2_GPS_CTRL", 7, true);
            define("EKF2_HGT_REF", 1, true);
            define("SIM_GPS_USED", 10, true);
        } else {
            define("EK3_SRC1_POSXY", 3, true);
            define("EK3_SRC1_VELXY", 3, true);
            define("EK3_SRC1_POSZ", 1, true);
            define("EK3_SRC1_VELZ", 3, true);
            define("EK3_SRC1_YAW", 1, true);
            define("SIM_GPS_DISABLE", 0, true);
            define("VISO_TYPE", 0, true);
            define("VISO_POS_M_NSE", 0.2, false);
        }
    }

    void define(String name, double value, boolean whole) {
        if (indexOf(name) < 0) {
            entries.add(new StoredParameter(name, whole));
        }
        set(name, value);
    }

    List<String> names() {
        return entries.stream().map(entry -> entry.name).toList();
    }

    /** NaN for an unknown name. */
    double get(String name) {
        int index = indexOf(name);
        return index < 0 ? Double.NaN : entries.get(index).value;
    }

    /** The name must be known. */
    void set(String name, double value) {
        StoredParameter entry = entries.get(indexOf(name));
        entry.value = entry.whole ? (double) (int) value : (double) (float) value;
        wantsOdometry = px4
                ? ((int) get("EKF2_EV_CTRL") & HORIZONTAL_POSITION) != 0 && get("EKF2_GPS_CTRL") == 0
                : get("VISO_TYPE") > 0 && get("EK3_SRC1_POSXY") == EXTERNAL_NAV;
        cutsGps = px4 ? get("SIM_GPS_USED") < 4 : get("SIM_GPS_DISABLE") > 0;
    }

    /** Whether the parameters select navigation by ODOMETRY alone. */
    boolean wantsOdometry() {
        return wantsOdometry;
    }

    boolean cutsGps() {
        return cutsGps;
    }

    void answer(ParamRequestRead request) {
        int index = request.paramIndex() < 0 ? indexOf(request.paramId()) : request.paramIndex();
        if (Downlink.isForUs(request.targetSystem(), request.targetComponent())
                && index >= 0
                && index < entries.size()) {
            sendValue(index);
        }
    }

    void answer(ParamSet request) {
        int index = indexOf(request.paramId());
        if (index < 0 || !Downlink.isForUs(request.targetSystem(), request.targetComponent())) {
            return;
        }
        double value = isBytewise(entries.get(index))
                ? (double) Float.floatToRawIntBits(request.paramValue())
                : (double) request.paramValue();
        if (Double.isFinite(value)) {
            set(entries.get(index).name, value);
        }
        sendValue(index);
    }

    void sendAllValues() {
        for (int index = 0; index < entries.size(); index++) {
            sendValue(index);
        }
    }

    private void sendValue(int index) {
        StoredParameter entry = entries.get(index);
        link.sendTyped(ParamValue.builder()
                .paramId(entry.name)
                .paramValue(isBytewise(entry) ? Float.intBitsToFloat((int) entry.value) : (float) entry.value)
                .paramType(entry.whole ? MavParamType.MAV_PARAM_TYPE_INT32 : MavParamType.MAV_PARAM_TYPE_REAL32)
                .paramCount(entries.size())
                .paramIndex(index)
                .build());
    }

    /** PX4 puts an integer's bytes in the float field; ArduPilot converts it. */
    private boolean isBytewise(StoredParameter entry) {
        return px4 && entry.whole;
    }

    private int indexOf(String name) {
        return names().indexOf(name);
    }
}
