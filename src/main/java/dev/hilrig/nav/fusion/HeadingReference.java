package dev.hilrig.nav.fusion;

/** What the filter's yaw is measured from. */
public enum HeadingReference {
    /** Wherever the vehicle happened to point at alignment. */
    ARBITRARY,
    /** Magnetic north, because the place and so the declination are unknown. */
    MAGNETIC,
    /** True north. */
    TRUE
}
