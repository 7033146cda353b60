import static dev.hilrig.scenario.Faults.GPS;
import static dev.hilrig.scenario.Quantity.degrees;
import static dev.hilrig.scenario.Quantity.metres;
import static dev.hilrig.scenario.Quantity.metresPerSecond;
import static dev.hilrig.scenario.SignalKeys.HORIZONTAL_ERROR;
import static dev.hilrig.scenario.SignalKeys.TILT_ERROR;
import static dev.hilrig.scenario.SimulatedVehicle.QUADROTOR;
import static java.time.Duration.ofSeconds;
import static org.awaitility.Awaitility.await;

import dev.hilrig.junit.HilRig;
import dev.hilrig.junit.Rig;
import dev.hilrig.scenario.Scenario;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(HilRig.class)
class NavigationTest {
    @Test
    void recoversFromAnOutage(Rig rig) {
        rig.verify(Scenario.simulate(QUADROTOR)
                .waitFor(ofSeconds(10))
                .takeoff(metres(20))
                .circle(metres(30), metresPerSecond(8), ofSeconds(90))
                .inject(GPS.dropout().named("outage").at(ofSeconds(60)).lasting(ofSeconds(15)))
                .expect(HORIZONTAL_ERROR.below(metres(4)).after("outage").within(ofSeconds(10))));
    }

    @Test
    void levelsItselfWhileWeWatch(Rig rig) {
        rig.start(Scenario.simulate(QUADROTOR).waitFor(ofSeconds(60)));
        await().until(rig.holds(TILT_ERROR.below(degrees(3))));
    }

    @TestFactory
    List<DynamicTest> library(Rig rig) {
        return rig.scenarios(Path.of("scenarios"));
    }
}
