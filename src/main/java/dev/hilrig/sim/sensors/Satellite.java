package dev.hilrig.sim.sensors;

import dev.hilrig.earth.Wgs84;
import dev.hilrig.math.Vec3;
import dev.hilrig.sensor.SatelliteRange.Constellation;
import java.util.ArrayList;
import java.util.List;

/**
 * A navigation satellite on a circular orbit.
 *
 * @param nodeRad the longitude of its ascending node at time zero
 * @param phaseRad how far past that node it is at time zero
 */
record Satellite(
        Constellation constellation, int id, double radiusM, double inclinationRad, double nodeRad, double phaseRad) {
    private static final int PER_CONSTELLATION = 24;

    /** Three Walker constellations with the real ones' heights, inclinations and planes, but not their almanacs. */
    static List<Satellite> all() {
        List<Satellite> all = new ArrayList<>();
        addWalker(all, Constellation.GPS, 26_560e3, 55, 6);
        addWalker(all, Constellation.GALILEO, 29_600e3, 56, 3);
        addWalker(all, Constellation.GLONASS, 25_508e3, 64.8, 3);
        return List.copyOf(all);
    }

    private static void addWalker(
            List<Satellite> all, Constellation system, double radiusM, double inclinationDeg, int planes) {
        for (int i = 0; i < PER_CONSTELLATION; i++) {
            int plane = i % planes;
            double nodeRad = 2 * Math.PI * plane / planes + system.ordinal();
            double phaseRad = 2 * Math.PI * i / PER_CONSTELLATION;
            all.add(new Satellite(system, i + 1, radiusM, Math.toRadians(inclinationDeg), nodeRad, phaseRad));
        }
    }

    /** Writes its position and velocity in ECEF. */
    void locate(double timeS, Vec3 positionM, Vec3 velocityMS) {
        double speedMS = Math.sqrt(Wgs84.GM_M3_S2 / radiusM);
        double alongRad = phaseRad + speedMS / radiusM * timeS;
        double node = nodeRad - Wgs84.EARTH_RATE_RAD_S * timeS;
        double cosNode = StrictMath.cos(node);
        double sinNode = StrictMath.sin(node);
        double cosAlong = StrictMath.cos(alongRad);
        double sinAlong = StrictMath.sin(alongRad);
        double cosTilt = StrictMath.cos(inclinationRad);
        double sinTilt = Math.sqrt(1 - cosTilt * cosTilt);
        positionM
                .set(
                        cosNode * cosAlong - sinNode * cosTilt * sinAlong,
                        sinNode * cosAlong + cosNode * cosTilt * sinAlong,
                        sinTilt * sinAlong)
                .scale(radiusM);
        velocityMS
                .set(
                        -cosNode * sinAlong - sinNode * cosTilt * cosAlong,
                        -sinNode * sinAlong + cosNode * cosTilt * cosAlong,
                        sinTilt * cosAlong)
                .scale(speedMS);
        velocityMS.x += Wgs84.EARTH_RATE_RAD_S * positionM.y;
        velocityMS.y -= Wgs84.EARTH_RATE_RAD_S * positionM.x;
    }
}
