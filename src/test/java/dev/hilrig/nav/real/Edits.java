package dev.hilrig.nav.real;

import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.real.ReplayedLog.Edit;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.ImuSample;

/** Ways to make a real log harder. An edit may keep state, so each serves one replay. */
final class Edits {
    private Edits() {}

    static Edit gyroBias(Vec3 biasRadS) {
        return (sinceStartS, sample) -> {
            if (sample instanceof ImuSample imu) {
                imu.gyroRadS.add(biasRadS);
            }
            return true;
        };
    }

    static Edit withoutGpsHeading() {
        return (sinceStartS, sample) -> {
            if (sample instanceof GpsSample fix) {
                fix.headingRad = Double.NaN;
            }
            return true;
        };
    }

    static Edit outage(double fromS, double durationS) {
        return (sinceStartS, sample) ->
                !(sample instanceof GpsSample && sinceStartS >= fromS && sinceStartS < fromS + durationS);
    }

    /** Keeps single IMU samples at this rate, as a slow telemetry link does. */
    static Edit thinned(double rateHz) {
        double[] nextS = {0};
        return (sinceStartS, sample) -> {
            boolean due = sample instanceof ImuSample && sinceStartS >= nextS[0];
            nextS[0] += due ? 1 / rateHz : 0;
            return due || !(sample instanceof ImuSample);
        };
    }

    /** Turns the whole journey about its first fix. */
    static Edit turned(Quat turn) {
        LocalFrame[] frame = {null};
        return (sinceStartS, sample) -> {
            if (sample instanceof GpsSample fix) {
                frame[0] = frame[0] == null ? new LocalFrame(fix.position) : frame[0];
                Vec3 v = frame[0].toNed(fix.position, new Vec3());
                frame[0].toGeodetic(turn.rotate(v, v), fix.position);
                turn.rotate(v.set(fix.velocityMS.x, fix.velocityMS.y, 0), v);
                fix.velocityMS.set(v.x, v.y, fix.velocityMS.z);
            }
            return true;
        };
    }
}
