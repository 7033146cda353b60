package dev.hilrig.junit;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.extension.ExtendWith;

@ExtendWith(HilRig.class)
class RegressionLibraryTest {
    /** The real-time scenario is left to {@code hilrig run}: a unit test must not depend on how busy the machine is. */
    @TestFactory
    List<DynamicTest> passes(Rig rig) {
        return rig.scenarios(Path.of("hil-configs/regression")).stream()
                .filter(test -> !test.getDisplayName().contains("real time"))
                .toList();
    }
}
