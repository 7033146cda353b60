package dev.hilrig.nav.model;

import dev.hilrig.sensor.Sensor;

/**
 * A kind of measurement that corrects the filter. Each has an {@link AidStatus}, and reports list them in this order.
 */
public enum Aid {
    GPS_POSITION(Sensor.GPS),
    GPS_HEIGHT(Sensor.GPS),
    GPS_VELOCITY(Sensor.GPS),
    GPS_HEADING(Sensor.GPS),
    BAROMETER(Sensor.BAROMETER),
    MAGNETOMETER(Sensor.MAGNETOMETER),
    GRAVITY(Sensor.IMU),
    REST(Sensor.IMU),
    TRACKER(Sensor.TRACKER),
    PSEUDORANGE(Sensor.RAW_GNSS),
    RANGE_RATE(Sensor.RAW_GNSS),
    VISION_POSITION(Sensor.VISION),
    VISION_HEADING(Sensor.VISION),
    VISION_VELOCITY(Sensor.VISION);

    private final Sensor sensor;

    Aid(Sensor sensor) {
        this.sensor = sensor;
    }

    /** The sensor whose samples it is made from. */
    public Sensor sensor() {
        return sensor;
    }
}
