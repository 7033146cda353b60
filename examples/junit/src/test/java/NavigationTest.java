import static dev.hilrig.scenario.Expect.signal;
import static org.awaitility.Awaitility.await;

import dev.hilrig.junit.HilRig;
import dev.hilrig.junit.Rig;
import dev.hilrig.scenario.Fault;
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
        rig.verify(Scenario.simulate("quadrotor")
                .waitFor("10 s")
                .takeoff("20 m")
                .circle("30 m", "8 m/s", "90 s")
                .inject(Fault.sensor("gps", "dropout")
                        .named("outage")
                        .at("60 s")
                        .lasting("15 s"))
                .expect(signal("horizontal_error").below("4 m").after("outage").within("10 s")));
    }

    @Test
    void levelsItselfWhileWeWatch(Rig rig) {
        rig.start(Scenario.simulate("quadrotor").waitFor("1 min"));
        await().until(rig.holds(signal("tilt_error").below("3 deg")));
    }

    @TestFactory
    List<DynamicTest> library(Rig rig) {
        return rig.scenarios(Path.of("scenarios"));
    }
}
