package dev.hilrig.nav.aid;

import java.util.List;

/**
 * The read-only view that aiding sources have of each other. A source asks for a role, not for a sensor. The first
 * source in the list that implements a role fills it, and a role that none fills reads as a sensor that has never
 * reported.
 *
 * <p>The roles are filled after all sources have been made, so ask for one each time instead of keeping it.
 */
public final class AidPeers {
    private static final AbsentPeer ABSENT = new AbsentPeer();

    private PositionReference position = ABSENT;
    private HeightReference height = ABSENT;
    private HeadingCheck heading = ABSENT;
    private PoseReference pose = ABSENT;

    AidPeers() {}

    public PositionReference position() {
        return position;
    }

    public HeightReference height() {
        return height;
    }

    public HeadingCheck heading() {
        return heading;
    }

    public PoseReference pose() {
        return pose;
    }

    void fillRoles(List<AidingSource> sources) {
        pose = first(sources, PoseReference.class, ABSENT);
        position = first(sources, PositionReference.class, ABSENT);
        height = first(sources, HeightReference.class, ABSENT);
        heading = first(sources, HeadingCheck.class, ABSENT);
    }

    private static <T> T first(List<AidingSource> sources, Class<T> role, T absent) {
        return sources.stream()
                .filter(role::isInstance)
                .map(role::cast)
                .findFirst()
                .orElse(absent);
    }
}
