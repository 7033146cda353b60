package dev.hilrig.nav.fusion;

/** Which parts of the filter's state mean something, and when the events happened that several aids act on. */
final class SolutionStatus {
    private HeadingReference heading = HeadingReference.ARBITRARY;
    private boolean hasHeight;
    private boolean hasPosition;
    private double attitudeJumpS = Double.NEGATIVE_INFINITY;
    private double restS = Double.NEGATIVE_INFINITY;
    private double attitudeAidedUntilS = Double.NEGATIVE_INFINITY;

    private double headingAidedUntilS = Double.NEGATIVE_INFINITY;
    private int horizontalResets;
    private int verticalResets;

    HeadingReference heading() {
        return heading;
    }

    void setHeading(HeadingReference reference) {
        heading = reference;
    }

    boolean hasHeight() {
        return hasHeight;
    }

    void gainHeight() {
        hasHeight = true;
    }

    boolean hasPosition() {
        return hasPosition;
    }

    void gainPosition() {
        hasPosition = true;
    }

    void losePosition() {
        hasPosition = false;
    }

    double attitudeJumpS() {
        return attitudeJumpS;
    }

    void noteAttitudeJump(double timeS) {
        attitudeJumpS = timeS;
    }

    double restS() {
        return restS;
    }

    void noteRest(double timeS) {
        restS = timeS;
    }

    double attitudeAidedUntilS() {
        return attitudeAidedUntilS;
    }

    void expectAttitudeAidingUntil(double timeS) {
        attitudeAidedUntilS = timeS;
    }

    double headingAidedUntilS() {
        return headingAidedUntilS;
    }

    void expectHeadingAidingUntil(double timeS) {
        headingAidedUntilS = timeS;
    }

    int horizontalResets() {
        return horizontalResets;
    }

    int verticalResets() {
        return verticalResets;
    }

    void notePositionReset(boolean horizontal, boolean vertical) {
        horizontalResets += horizontal ? 1 : 0;
        verticalResets += vertical ? 1 : 0;
    }
}
