package dev.hilrig.odometry;

import dev.hilrig.math.Vec3;
import java.util.stream.IntStream;

/** Tells from the vehicle's own sensors whether it surely moved in a span of time. */
record VehicleMotion(SensorHistory sensors, double fromS, double toS) {
    static final double LEAST_TRUE_M = 0.5;

    private static final double LEAST_GPS_M = 5;
    private static final double LEAST_TURN_RAD = Math.toRadians(10);

    /** The gyro is integrated for no longer than this, so that its drift is of no account. */
    private static final double TURN_S = 3;

    /** GPS wanders and jumps, so it must show a walking pace for some seconds on end, and the gyro a little. */
    private static final double LEAST_GPS_MS = 1;

    private static final int LEAST_GPS_SECONDS = 3;
    private static final double STIRRED_RAD = Math.toRadians(3);

    boolean turned(double leastRad) {
        return turnRad() > Math.max(LEAST_TURN_RAD, leastRad);
    }

    boolean travelled(double leastM) {
        if (sensors.trueM.size() > 0) {
            return reachM(sensors.trueM) > Math.max(LEAST_TRUE_M, leastM);
        }
        return reachM(sensors.gpsM) > Math.max(LEAST_GPS_M, leastM) && gpsKeptMoving() && turnRad() > STIRRED_RAD;
    }

    private double reachM(TimeSeries<Vec3> placesM) {
        int first = placesM.from(fromS);
        return IntStream.range(first, placesM.from(toS))
                .mapToDouble(i -> placesM.get(i).distance(placesM.get(first)))
                .max()
                .orElse(0);
    }

    private boolean gpsKeptMoving() {
        TimeSeries<Vec3> gpsM = sensors.gpsM;
        int end = gpsM.from(toS);
        int seconds = 0;
        int at = gpsM.from(fromS);
        while (at < end && seconds < LEAST_GPS_SECONDS) {
            int next = gpsM.from(gpsM.timeS(at) + 1);
            seconds = next < end && gpsM.get(next).distance(gpsM.get(at)) > LEAST_GPS_MS ? seconds + 1 : 0;
            at = next;
        }
        return seconds >= LEAST_GPS_SECONDS;
    }

    /** The largest turn, less what the gyro's bias and noise can give. */
    private double turnRad() {
        TimeSeries<SensorHistory.Inertial> imu = sensors.imu;
        int first = imu.from(fromS) + 1;
        int end = imu.from(toS);
        if (end - first < 2) {
            return 0;
        }
        Vec3 meanRadS = new Vec3();
        for (int i = first; i < end; i++) {
            meanRadS.addScaled(imu.get(i).gyroRadS(), 1.0 / (end - first));
        }
        double noiseRadS = Measured.median(IntStream.range(first, end)
                .mapToDouble(i -> imu.get(i).gyroRadS().distance(imu.get(i - 1).gyroRadS())));
        double intervalS =
                Measured.median(IntStream.range(first, end).mapToDouble(i -> imu.timeS(i) - imu.timeS(i - 1)));
        double mostRad = 0;
        for (int start = first; start < end; start = imu.from(imu.timeS(start) + TURN_S / 4)) {
            Vec3 turn = new Vec3();
            for (int i = start; i < end && imu.timeS(i) < imu.timeS(start) + TURN_S; i++) {
                turn.addScaled(imu.get(i).gyroRadS(), intervalS).addScaled(meanRadS, -intervalS);
                mostRad = Math.max(mostRad, turn.norm());
            }
        }
        return mostRad - 2 * noiseRadS * Math.sqrt(intervalS * TURN_S);
    }
}
