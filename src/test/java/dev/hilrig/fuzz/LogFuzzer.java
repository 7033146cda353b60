package dev.hilrig.fuzz;

import dev.hilrig.bridge.Bridge;
import dev.hilrig.bridge.BridgeObserver;
import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.config.InputException;
import dev.hilrig.doctor.LogDoctor;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.Estimate;
import dev.hilrig.nav.model.Tuning;

/** Any bytes, as a log of any of the three formats, through the core and the doctor. */
public final class LogFuzzer {
    private static final Tuning TUNING = Tuning.defaults();

    private LogFuzzer() {}

    public static void fuzzerTestOneInput(byte[] bytes) {
        Log log;
        try {
            log = LogContent.open(bytes);
        } catch (InputException notALog) {
            return;
        }
        Bridge bridge = new Bridge(BridgeSettings.DEFAULT, navigator(), (hostUs, frame) -> {});
        bridge.addObserver(new OutputCheck());
        for (int records = 1; log.next(bridge); records++) {
            if (records > bytes.length) {
                throw new AssertionError("the reader does not advance");
            }
        }
        LogDoctor.examine(LogContent.open(bytes), BridgeSettings.DEFAULT, navigator(), share -> {});
    }

    private static Navigator navigator() {
        return new Navigator(Filters.create(Filters.DEFAULT), TUNING);
    }

    private static final class OutputCheck implements BridgeObserver {
        private long lastUs = -1;

        @Override
        public void rebooted(long hostUs) {
            lastUs = -1;
        }

        @Override
        public void estimate(long hostUs, Estimate estimate) {
            boolean sound = estimate.timeUs > lastUs
                    && Math.abs(estimate.attitude.norm() - 1) < 1e-6
                    && (!estimate.heightValid || Double.isFinite(estimate.position.altM + estimate.velocityMS.z))
                    && (!estimate.positionValid || (estimate.position.isFinite() && estimate.velocityMS.isFinite()));
            if (!sound) {
                throw new AssertionError("an unsound estimate at " + estimate.timeUs + " us");
            }
            lastUs = estimate.timeUs;
        }
    }
}
