package dev.hilrig.sensor;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class CourseOverGroundTest {
    private final CourseOverGround course = new CourseOverGround();
    private final GpsSample fix = new GpsSample();

    private double eastMS(double speedMS, double courseDeg) {
        course.apply(speedMS, courseDeg, fix);
        assertThat(fix.groundSpeedMS).isEqualTo(speedMS);
        return fix.velocityMS.y;
    }

    @Test
    void aCourseThatRepeatsAtLowSpeedIsUnknownUntilItMoves() {
        assertThat(eastMS(0.4, 30)).isCloseTo(0.2, within(1e-12));
        assertThat(eastMS(0.2, 30)).isNaN();
        assertThat(eastMS(0.3, 30)).isNaN();
        assertThat(eastMS(0.3, 270)).isCloseTo(-0.3, within(1e-12));
    }

    @Test
    void aStraightTrackAndAStandstillKeepTheirVelocity() {
        eastMS(8, 30);
        assertThat(eastMS(8, 30)).isCloseTo(4, within(1e-12));
        assertThat(eastMS(0, 30)).isZero();
        assertThat(eastMS(0, Double.NaN)).isZero();
    }
}
