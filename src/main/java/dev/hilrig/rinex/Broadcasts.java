package dev.hilrig.rinex;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The orbits and the models of the ionosphere from all navigation files. */
final class Broadcasts {
    /** I/NAV is the message that gives E1's health, so F/NAV is taken only if it is this much fresher. */
    private static final double FNAV_HANDICAP_S = 3600;

    private final Map<SatelliteId, List<Ephemeris>> orbits = new HashMap<>();
    private final TreeMap<Long, Klobuchar> ionospheres = new TreeMap<>();
    private final LongSummaryStatistics timesNs = new LongSummaryStatistics();

    void add(Ephemeris orbit) {
        orbits.computeIfAbsent(orbit.satellite(), satellite -> new ArrayList<>())
                .add(orbit);
        timesNs.accept(orbit.orbitTimeNs());
    }

    void add(long fromNs, Klobuchar model) {
        ionospheres.put(fromNs, model);
    }

    /** The valid orbit whose reference time is nearest, healthy or not; null if none is valid. */
    @Nullable
    Ephemeris orbit(SatelliteId satellite, long timeNs) {
        Ephemeris best = null;
        double bestS = Double.POSITIVE_INFINITY;
        for (Ephemeris orbit : orbits.getOrDefault(satellite, List.of())) {
            double apartS = Math.abs(GpsTime.secondsBetween(orbit.orbitTimeNs(), timeNs))
                    + (orbit.isFnav() ? FNAV_HANDICAP_S : 0);
            if (apartS <= bestS && orbit.isValidAt(timeNs)) {
                best = orbit;
                bestS = apartS;
            }
        }
        return best;
    }

    /** The model in force, or the first if that came later; null if the files give none. */
    @Nullable
    Klobuchar ionosphere(long timeNs) {
        Map.Entry<Long, Klobuchar> inForce = ionospheres.floorEntry(timeNs);
        inForce = inForce == null ? ionospheres.firstEntry() : inForce;
        return inForce == null ? null : inForce.getValue();
    }

    String describeOrbits() {
        return orbits.isEmpty()
                ? "no orbits of GPS or Galileo"
                : "orbits " + GpsTime.span(timesNs.getMin(), timesNs.getMax());
    }
}
