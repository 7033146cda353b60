package dev.hilrig.nav.aid;

/** What a source that can test the heading without a compass lets other sources read. */
public interface HeadingCheck {
    /** When it last found the heading right, or set it; minus infinity if never. */
    double headingConfirmedS();

    /** How often it has replaced a heading that another source had given. */
    int headingOverrules();
}
