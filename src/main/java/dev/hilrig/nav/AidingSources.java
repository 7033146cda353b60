package dev.hilrig.nav;

import dev.hilrig.nav.aid.AidPorts;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.aid.barometer.BarometerAid;
import dev.hilrig.nav.aid.compass.CompassAid;
import dev.hilrig.nav.aid.gnss.GnssAid;
import dev.hilrig.nav.aid.heading.GpsHeadingAid;
import dev.hilrig.nav.aid.levelling.LevellingAid;
import dev.hilrig.nav.aid.rest.ZeroVelocityAid;
import dev.hilrig.nav.aid.tracker.TrackerAid;
import dev.hilrig.nav.aid.vision.VisionAid;
import java.util.List;
import java.util.function.Function;

/** The one list of the navigator's aiding sources. */
final class AidingSources {
    /**
     * The sources fuse, and give their findings, in this order. Pseudo-measurements come last, because whether they are
     * needed depends on what the sensors have established.
     */
    static final List<Function<AidPorts, AidingSource>> ALL = List.of(
            TrackerAid::new,
            GnssAid::new,
            GpsHeadingAid::new,
            BarometerAid::new,
            CompassAid::new,
            VisionAid::new,
            ZeroVelocityAid::new,
            LevellingAid::new);

    private AidingSources() {}
}
