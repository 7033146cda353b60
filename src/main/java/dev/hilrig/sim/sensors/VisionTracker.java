package dev.hilrig.sim.sensors;

import dev.hilrig.config.YamlNode;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.PoseMessage;
import dev.hilrig.sensor.VisionSample;
import dev.hilrig.sim.physics.HomeSite;
import dev.hilrig.sim.physics.NoiseSource;
import dev.hilrig.sim.physics.Truth;

/**
 * Visual-inertial odometry or motion capture, which gives the IMU's pose in a frame whose origin is the start. It adds up each
 * movement as it sees it, scaled and turned by its errors, so a heading that has drifted bends only the path that follows.
 */
final class VisionTracker extends SlowSensor<VisionSample> {
    /** A variance of zero would mean unknown, so a perfect sensor still claims this sigma. */
    private static final double BEST_SIGMA = 1e-4;

    private final NoiseSource noise;
    private final NoiseSource drift;
    private final NoiseSource losses;
    private final NoiseSource relocalisations;
    private final SensorProfile profile;
    private final boolean sendsOdometry;
    private final double frameHeadingRad;
    private final double scale;
    private final double noiseM;
    private final double angleNoiseRad;
    private final double velocityNoiseMS;
    private final double walkM;
    private final double walkRad;
    private final double maxRateRadS;
    private final VisionSample newest = new VisionSample();
    private final Vec3 positionM = new Vec3();
    private final Vec3 lastTrueM = new Vec3();
    private final Vec3 scratch = new Vec3();
    private final Quat toFrame = new Quat();
    private double headingErrorRad;
    private double lossStartsS;
    private double lossEndsS;
    private double relocalisesS;

    VisionTracker(SensorProfile profile, HomeSite site, long seed) {
        super(
                profile.get(SensorKey.VISION_RATE),
                profile.get(SensorKey.VISION_DELAY),
                profile.get(SensorKey.VISION_LATENCY),
                VisionSample::new);
        this.profile = profile;
        noise = new NoiseSource(seed, "vision");
        drift = new NoiseSource(seed, "vision drift");
        losses = new NoiseSource(seed, "vision losses");
        relocalisations = new NoiseSource(seed, "vision relocalisations");
        sendsOdometry = profile.visionMessage() == PoseMessage.ODOMETRY;
        frameHeadingRad = profile.visionFacesNorth() ? 0 : site.headingRad();
        scale = 1 + profile.get(SensorKey.VISION_SCALE_ERROR) * drift.gaussian();
        noiseM = profile.get(SensorKey.VISION_NOISE);
        angleNoiseRad = profile.get(SensorKey.VISION_ANGLE_NOISE);
        velocityNoiseMS = profile.get(SensorKey.VISION_VELOCITY_NOISE);
        walkM = profile.get(SensorKey.VISION_POSITION_WALK) * Math.sqrt(periodS);
        walkRad = profile.get(SensorKey.VISION_HEADING_WALK) * Math.sqrt(periodS);
        maxRateRadS = profile.get(SensorKey.VISION_MAX_RATE);
        newest.positionVariance = claimedVariance(noiseM);
        newest.angleVariance = claimedVariance(angleNoiseRad);
        newest.velocityVariance = claimedVariance(velocityNoiseMS);
        lossStartsS = waitS(losses, SensorKey.VISION_LOSS_INTERVAL);
        relocalisesS = waitS(relocalisations, SensorKey.VISION_RELOCALISATION_INTERVAL);
    }

    /** Refuses, at {@code entries}, a vision section whose entries would be without effect. */
    static void check(SensorProfile profile, YamlNode entries) {
        if (!profile.hasVision() && !entries.has("rate")) {
            throw entries.error("there is no vision sensor to change; give it a \"rate\", or write \"extends: vio\"");
        } else if ((profile.get(SensorKey.VISION_LOSS_INTERVAL) > 0) != (profile.get(SensorKey.VISION_LOSS_TIME) > 0)) {
            throw entries.error("losses of tracking need both \"loss_interval\" and \"loss_time\"");
        } else if (entries.has("reset_counter")
                && profile.get(SensorKey.VISION_RESET_COUNTER) > 0
                && profile.visionMessage() == PoseMessage.ATT_POS_MOCAP) {
            throw entries.require("reset_counter").error("ATT_POS_MOCAP has no reset counter");
        }
    }

    @Override
    boolean measure(Truth truth, VisionSample sample) {
        newest.lost = isLost(truth);
        follow(truth);
        if (!newest.lost) {
            noise.addTo(newest.positionM.set(positionM), noiseM);
            newest.attitude.setProduct(toFrame, truth.attitude).turn(noise.addTo(scratch.fill(0), angleNoiseRad));
            if (sendsOdometry) {
                noise.addTo(toFrame.rotate(truth.velocityMS, newest.velocityMS).scale(scale), velocityNoiseMS);
            }
        }
        sample.set(newest);
        return !newest.lost || sendsOdometry;
    }

    private void follow(Truth truth) {
        headingErrorRad += walkRad * drift.gaussian();
        if (truth.timeS >= relocalisesS && !newest.lost) {
            relocalisesS = truth.timeS + waitS(relocalisations, SensorKey.VISION_RELOCALISATION_INTERVAL);
            newest.resetCount += (int) profile.get(SensorKey.VISION_RESET_COUNTER);
            headingErrorRad = 0;
            positionM.fill(0);
            lastTrueM.fill(0);
        }
        toFrame.setExp(scratch.set(0, 0, headingErrorRad - frameHeadingRad));
        toFrame.rotate(scratch.set(truth.localM).subtract(lastTrueM), scratch);
        drift.addTo(positionM.addScaled(scratch, scale), walkM);
        lastTrueM.set(truth.localM);
    }

    private boolean isLost(Truth truth) {
        if (truth.timeS >= lossStartsS) {
            lossEndsS = truth.timeS + profile.get(SensorKey.VISION_LOSS_TIME);
            lossStartsS = lossEndsS + waitS(losses, SensorKey.VISION_LOSS_INTERVAL);
        }
        return truth.timeS < lossEndsS || (maxRateRadS > 0 && truth.gyroRadS.norm() > maxRateRadS);
    }

    /** The time to the next event of a Poisson process with that mean interval; infinite without one. */
    private double waitS(NoiseSource source, SensorKey interval) {
        double meanS = profile.get(interval);
        return meanS > 0 ? -meanS * StrictMath.log(1 - source.uniform()) : Double.POSITIVE_INFINITY;
    }

    private static double claimedVariance(double sigma) {
        return Math.max(sigma * sigma, BEST_SIGMA * BEST_SIGMA);
    }
}
