package dev.hilrig.odometry;

import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;

/** What odometry is held against, on the vehicle's clock. Positions are north, east and down from any origin. */
final class SensorHistory {
    /** The IMU's mean over a few milliseconds. */
    record Inertial(Vec3 gyroRadS, Vec3 accelMS2) {}

    final TimeSeries<Inertial> imu = new TimeSeries<>();
    final TimeSeries<Vec3> fieldGauss = new TimeSeries<>();
    final TimeSeries<Double> pressureHeightM = new TimeSeries<>();
    final TimeSeries<Vec3> gpsM = new TimeSeries<>();
    final TimeSeries<Vec3> trueM = new TimeSeries<>();
    final TimeSeries<Quat> trueAttitude = new TimeSeries<>();

    void addAll(SensorHistory later) {
        imu.addAll(later.imu);
        fieldGauss.addAll(later.fieldGauss);
        pressureHeightM.addAll(later.pressureHeightM);
        gpsM.addAll(later.gpsM);
        trueM.addAll(later.trueM);
        trueAttitude.addAll(later.trueAttitude);
    }

    /**
     * How far the vehicle's time at a pose's arrival may be off. It is reckoned from the newest IMU message, and where those
     * are rare, the link is a slow one with queues.
     */
    double arrivalDoubtS() {
        return imu.size() > 1 ? imu.intervalS() : 0;
    }

    /** How much the vehicle's rate of turn varied, as a sum of squares. Vibration is smoothed away first. */
    double motion() {
        PairSums rates = new PairSums();
        for (int i = 0; i < imu.size(); i = imu.from(imu.timeS(i) + 0.25)) {
            Vec3 rate = imu.mean(imu.timeS(i), 0.25, Inertial::gyroRadS);
            rates.add(rate, rate);
        }
        return rates.centred().yy;
    }
}
