package dev.hilrig.odometry;

import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.message.AttPosMocap;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.mavlink.message.VisionPositionEstimate;
import dev.hilrig.testing.Frames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A visual odometry that follows a true flight with noise, drift and a slightly crooked camera, and may make a mistake. */
final class Companion {
    /** What is about to be sent. A mistake changes it. */
    static final class Report {
        /** From the start of the flight, as a share of its length. */
        double progress;

        long stampUs;
        double[] positionM = {};
        Turn attitude = Turn.ofEuler(0, 0, 0);

        /** Null for the attitude's own. */
        double @Nullable [] quaternion;

        double[] bodyVelocityMS = {};
        double[] variances = {};
        int frameId;
        int childFrameId = 12;
        int resetCounter;
        int estimatorType = 3;
        int quality = 80;
    }

    int messageId = Odometry.ID;
    int systemId = 1;
    int componentId = 197;
    double rateHz = 30;
    double noiseM = 0.01;
    double noiseRad = 0.003;
    double driftM = 0.005;

    /** The camera's distance from the IMU, and its crookedness. */
    double leverM = 0.04;

    double crookedRad = 0.01;

    /** From a pose's stamp to its arrival, and from its measurement to its stamp. */
    double travelS = 0.005;

    double delayS;
    Consumer<Report> mistake = report -> {};

    private final Random random;

    Companion(long seed) {
        random = new Random(seed);
    }

    List<TrueFlight.Arrival> frames(TrueFlight flight) {
        FrameWriter writer = new FrameWriter(systemId, componentId);
        List<TrueFlight.Arrival> frames = new ArrayList<>();
        double[] lever = noisy(new double[3], leverM);
        Turn crooked = Turn.about(noisy(new double[3], crookedRad));
        double[] drift = new double[3];
        for (double timeS = flight.startS() + random.nextDouble(); timeS < flight.endS(); timeS += 1 / rateHz) {
            drift = noisy(drift, driftM / Math.sqrt(rateHz));
            Turn now = flight.attitudeAt(timeS);
            Turn before = flight.attitudeAt(timeS - 0.02);
            Turn after = flight.attitudeAt(timeS + 0.02);
            double[] motion = flight.motionAt(timeS);
            if (now == null || before == null || after == null) {
                continue;
            }
            Report report = new Report();
            report.progress = (timeS - flight.startS()) / (flight.endS() - flight.startS());
            report.stampUs = Math.round((timeS + delayS) * 1e6);
            report.positionM = noisy(sum(sum(motion, now.times(lever), 1), drift, 1), noiseM);
            report.attitude = now.times(crooked).times(Turn.about(noisy(new double[3], noiseRad)));
            double[] velocity =
                    sum(Arrays.copyOfRange(motion, 3, 6), sum(after.times(lever), before.times(lever), -1), 1 / 0.04);
            report.bodyVelocityMS = noisy(report.attitude.inverse().times(velocity), 3 * noiseM);
            double positionVariance = noiseM * noiseM + driftM * driftM + leverM * leverM / 4;
            report.variances =
                    new double[] {positionVariance, noiseRad * noiseRad + crookedRad * crookedRad, 9 * noiseM * noiseM};
            report.frameId = flight.px4 ? 1 : 20;
            mistake.accept(report);
            long arrivalUs = Math.round((timeS + delayS + travelS + 0.004 * random.nextDouble()) * 1e6);
            frames.add(new TrueFlight.Arrival(arrivalUs, messageId, Frames.bytes(writer.write(message(report)))));
        }
        return frames;
    }

    static double[] sum(double[] a, double[] b, double factor) {
        return IntStream.range(0, 3).mapToDouble(i -> a[i] + factor * b[i]).toArray();
    }

    private double[] noisy(double[] values, double sigma) {
        return Arrays.stream(values)
                .map(value -> value + sigma * random.nextGaussian())
                .toArray();
    }

    private Message message(Report report) {
        double[] q = report.quaternion == null ? report.attitude.quaternion() : report.quaternion;
        double[] p = report.positionM;
        if (messageId == VisionPositionEstimate.ID) {
            VisionPositionEstimate vision = new VisionPositionEstimate();
            double[] euler = Turn.ofQuaternion(q).euler();
            vision.timeUs = report.stampUs;
            vision.positionM.set(p[0], p[1], p[2]);
            vision.eulerRad.set(euler[0], euler[1], euler[2]);
            vision.resetCounter = report.resetCounter;
            diagonal(vision.covariance, report.variances[0], report.variances[1]);
            return vision;
        }
        if (messageId == AttPosMocap.ID) {
            AttPosMocap mocap = new AttPosMocap();
            mocap.timeUs = report.stampUs;
            mocap.positionM.set(p[0], p[1], p[2]);
            mocap.attitude.set(q[0], q[1], q[2], q[3]);
            diagonal(mocap.covariance, report.variances[0], report.variances[1]);
            return mocap;
        }
        Odometry odometry = new Odometry();
        odometry.timeUs = report.stampUs;
        odometry.positionM.set(p[0], p[1], p[2]);
        odometry.attitude.set(q[0], q[1], q[2], q[3]);
        odometry.velocityMS.set(report.bodyVelocityMS[0], report.bodyVelocityMS[1], report.bodyVelocityMS[2]);
        diagonal(odometry.poseCovariance, report.variances[0], report.variances[1]);
        diagonal(odometry.velocityCovariance, report.variances[2], report.variances[2]);
        odometry.frameId = report.frameId;
        odometry.childFrameId = report.childFrameId;
        odometry.resetCounter = report.resetCounter;
        odometry.estimatorType = report.estimatorType;
        odometry.quality = report.quality;
        return odometry;
    }

    private static void diagonal(double[] triangle, double firstThree, double lastThree) {
        for (int row = 0, at = 0; row < 6; at += 6 - row, row++) {
            triangle[at] = row < 3 ? firstThree : lastThree;
        }
    }
}
