package dev.hilrig.log;

import dev.hilrig.sensor.Sensor;

/** Reads which IMU, compass and barometer ArduPilot flies by: those of its filter's primary lane. */
final class DataFlashChoice {
    private int filterType = 3;
    private int ekf2Imus = 0b11;
    private int ekf3Imus = 0b11;
    private int lane;

    void parameter(String name, double value) {
        switch (name) {
            case "AHRS_EKF_TYPE" -> filterType = (int) value;
            case "EK2_IMU_MASK" -> ekf2Imus = (int) value;
            case "EK3_IMU_MASK" -> ekf3Imus = (int) value;
            default -> {}
        }
    }

    /** XKF4 for the filter of type 3, or NKF4 for type 2. Its lanes run on the IMUs of a mask, in order. */
    Topic lanes(Layout layout, int type) {
        Field primary = layout.field("PI");
        return (record, sink) -> {
            if (type == filterType && primary.read(record) >= 0) {
                lane = (int) primary.read(record);
                int imus = type == 2 ? ekf2Imus : ekf3Imus;
                for (int i = 0; i < lane && imus != 0; i++) {
                    imus &= imus - 1;
                }
                if (imus != 0) {
                    sink.primary(Sensor.IMU, Integer.numberOfTrailingZeros(imus));
                }
            }
        };
    }

    /** XKFS, which names each lane's sensors. */
    Topic laneSensors(Layout layout) {
        Field core = layout.field("C");
        Field compass = layout.field("MI");
        Field barometer = layout.field("BI");
        return (record, sink) -> {
            if (filterType == 3 && core.read(record) == lane && compass.exists() && barometer.exists()) {
                sink.primary(Sensor.MAGNETOMETER, (int) compass.read(record));
                sink.primary(Sensor.BAROMETER, (int) barometer.read(record));
            }
        };
    }
}
