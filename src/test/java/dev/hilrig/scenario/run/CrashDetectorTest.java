package dev.hilrig.scenario.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.sensor.Reference;
import org.junit.jupiter.api.Test;

/** Made-up vertical flights, sampled at 50 Hz. */
class CrashDetectorTest {
    private static final double STEP_S = 0.02;

    /** Climbs to 20 m, and comes down at {@code sinkMS} until it is stopped at {@code stopM}. */
    private static CrashDetector descend(boolean levelGround, double sinkMS, double stopM, double brakingMS2) {
        CrashDetector detector = new CrashDetector(levelGround);
        Heartbeat heartbeat = new Heartbeat();
        heartbeat.type = 2;
        heartbeat.autopilot = 12;
        heartbeat.baseMode = Heartbeat.ARMED;
        detector.hear(new FrameWriter(1, 1).write(heartbeat));
        Reference truth = new Reference();
        double heightM = 0;
        double downMS = 0;
        for (int i = 0; i < 3000; i++) {
            if (i < 500) {
                downMS = -2;
            } else if (heightM > stopM) {
                downMS = Math.min(sinkMS, downMS + 9.8 * STEP_S);
            } else {
                downMS = Math.max(0, downMS - brakingMS2 * STEP_S);
            }
            heightM -= downMS * STEP_S;
            truth.timeUs = Math.round(i * STEP_S * 1e6);
            truth.attitude.set(1, 0, 0, 0);
            truth.position.set(0.5, 0.5, 100 + heightM);
            truth.velocityMS.set(0, 0, downMS);
            detector.accept(truth);
        }
        return detector;
    }

    @Test
    void aFallToTheGroundIsACrashAndALandingIsNot() {
        assertThat(descend(true, 10, 0, 1000).crash()).isEqualTo("it hit the ground at 10.0 m/s");
        assertThat(descend(true, 1.5, 0, 1000).crash()).isNull();
    }

    @Test
    void whereTheGroundIsUnknownAnImpactIsACrashAndAPullOutIsNot() {
        assertThat(descend(false, 10, 8, 1000).crash()).contains("hit the ground");
        assertThat(descend(false, 10, 8, 15).crash()).isNull();
    }
}
