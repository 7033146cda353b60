package dev.hilrig.autopilot.drive;

import static dev.hilrig.autopilot.Pilot.Progress.DONE;
import static dev.hilrig.autopilot.Pilot.Progress.FAILED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre.SetParameters;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.TypedMessages;
import dev.hilrig.sim.AutopilotFlavour;
import io.dronefleet.mavlink.common.ParamSet;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ParameterClientTest {
    @ParameterizedTest
    @EnumSource(AutopilotFlavour.class)
    void putsBackTheFirstValueAfterSeveralChanges(AutopilotFlavour flavour) {
        Bench bench = new Bench(flavour, false);
        bench.vehicle.defineParameter("SIXTEEN_LETTERS1", 7, true);
        bench.vehicle.defineParameter("GAIN", 0.1, false);

        assertThat(bench.fly(new SetParameters(Map.of("SIXTEEN_LETTERS1", 15.0, "GAIN", 0.3))))
                .isEqualTo(DONE);
        assertThat(bench.fly(new SetParameters(Map.of("SIXTEEN_LETTERS1", 3.0))))
                .isEqualTo(DONE);
        assertThat(bench.vehicle.parameter("SIXTEEN_LETTERS1")).isEqualTo(3);
        assertThat(bench.vehicle.parameter("GAIN")).isEqualTo((double) 0.3f);
        assertThat(bench.pilot.parameters().unrestored()).containsExactlyInAnyOrder("SIXTEEN_LETTERS1=7", "GAIN=0.1");

        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.vehicle.parameter("SIXTEEN_LETTERS1")).isEqualTo(7);
        assertThat(bench.vehicle.parameter("GAIN")).isEqualTo((double) 0.1f);
    }

    @Test
    void anUnknownNameFailsTheStepAndTheOthersAreStillPutBack() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);

        assertThat(bench.fly(new SetParameters(Map.of("EKF2_EV_CTRL", 15.0, "NO_SUCH", 1.0))))
                .isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("no parameter NO_SUCH");
        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.vehicle.parameter("EKF2_EV_CTRL")).isZero();
    }

    @Test
    void aWriteWhoseAnswerWasLostIsPutBackToo() {
        Bench bench = new Bench(AutopilotFlavour.ARDUPILOT, false);
        bench.lostDown =
                frame -> frame.messageId() == ParameterMessage.VALUE && bench.vehicle.parameter("VISO_TYPE") == 1;

        assertThat(bench.fly(new SetParameters(Map.of("VISO_TYPE", 1.0)))).isEqualTo(FAILED);
        assertThat(bench.pilot.parameters().unrestored()).containsExactly("VISO_TYPE=0");
        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(DONE);
        assertThat(bench.vehicle.parameter("VISO_TYPE")).isZero();
    }

    @Test
    void namesWhatItCouldNotPutBack() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);
        bench.fly(new SetParameters(Map.of("EKF2_HGT_REF", 3.0)));
        bench.lostUp = frame -> true;

        bench.pilot.finish();
        assertThat(bench.settle()).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("could not be put back: EKF2_HGT_REF=1");
    }

    @Test
    void refusesAFractionForAWholeNumber() {
        Bench bench = new Bench(AutopilotFlavour.PX4, false);

        assertThat(bench.fly(new SetParameters(Map.of("EKF2_HGT_REF", 2.5)))).isEqualTo(FAILED);
        assertThat(bench.pilot.failure()).contains("takes a whole number, not 2.5");
        assertThat(bench.vehicle.parameter("EKF2_HGT_REF")).isEqualTo(1);
    }

    @Test
    void minusOneKeepsItsBitsThoughAsAFloatItIsNaN() {
        ParameterMessage message = new ParameterMessage(ParameterMessage.SET);
        message.name = "COM_RC_IN_MODE";
        message.bits = -1;
        message.type = 6;
        message.targetSystem = 9;

        ParamSet read = TypedMessages.decode(new FrameWriter(1, 1).write(message), ParamSet.class);
        assertThat(Float.floatToRawIntBits(read.paramValue())).isEqualTo(-1);
        assertThat(read.paramId()).isEqualTo("COM_RC_IN_MODE");
        assertThat(read.paramType().value()).isEqualTo(6);
        assertThat(read.targetSystem()).isEqualTo(9);
    }

    @ParameterizedTest
    @CsvSource({"15, 15", "0, 0", "-1, -1", "0.1, 0.1", "1e-7, 0.0000001", "2147483647, 2147483647"})
    void valuesAreSpeltWithoutExponents(double value, String text) {
        assertThat(ParameterClient.format(value)).isEqualTo(text);
    }
}
