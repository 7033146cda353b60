package dev.hilrig.log;

import dev.hilrig.log.SampleBuffers.LoggedSensor;
import dev.hilrig.sensor.selection.SensorSource;

/** Which sensor a record is from. Newer logs number them in a field; older ones name the others IMU2, BAR2 and so on. */
final class DataFlashInstances {
    private static final int LAST = SensorSource.MOST_INSTANCES - 1;

    private final LoggedSensor[] sensors = new LoggedSensor[LAST + 1];
    private final Field number;
    private final int named;

    DataFlashInstances(Layout layout) {
        String name = layout.name();
        number = layout.field("I");
        // B is the blend of two receivers.
        named = name.endsWith("2") ? 1 : name.endsWith("3") || name.endsWith("B") ? 2 : 0;
        for (int i = 0; i <= LAST; i++) {
            sensors[i] = new LoggedSensor(number.exists() ? name + "[" + i + "]" : name, i, 0);
        }
    }

    /** Counted from 0; negative for a sensor beyond those that are told apart. */
    int of(ByteWindow record) {
        double instance = number.exists() ? number.read(record) : named;
        return instance >= 0 && instance <= LAST ? (int) instance : -1;
    }

    LoggedSensor sensor(int instance) {
        return sensors[instance];
    }
}
