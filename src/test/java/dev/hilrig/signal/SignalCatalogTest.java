package dev.hilrig.signal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class SignalCatalogTest {
    /** Stands for a family that is too large to list, such as the fields of every message. */
    private static final class Switches implements SignalFamily {
        @Override
        public List<Signal> listed() {
            return List.of();
        }

        @Override
        public Optional<Signal> find(String name) {
            return name.matches("switch_\\d+")
                    ? Optional.of(Signal.word(name, Signal.Needs.NOTHING, "A switch"))
                    : Optional.empty();
        }

        @Override
        public List<String> hintsFor(String name) {
            return List.of("switch_" + name.replaceAll("\\D", ""));
        }
    }

    private final SignalCatalog catalog = new SignalCatalog(List.of(Signals::all, new Switches()));

    @Test
    void aNameGivesOneSignalHoweverItIsSpelt() {
        assertThat(catalog.named("Switch-7"))
                .isSameAs(catalog.named("switch_7"))
                .isNotSameAs(catalog.named("switch_8"));
    }

    @Test
    void aFamilyGivesTheHintsForItsOwnNames() {
        assertThatThrownBy(() -> catalog.named("swtch_12")).hasMessageContaining("did you mean \"switch_12\"");
    }

    @Test
    void aRecordingTakesASignalThatIsYoungerThanItself() {
        SignalRecording recording = new SignalRecording(0);
        Signal late = catalog.named("switch_1");
        recording.accept(late, 1, late.codeOf("Up"));
        recording.accept(late, 2, late.codeOf("Down"));

        assertThat(late.format(recording.statistics(late).last())).isEqualTo("down");
        assertThat(late.codeOf("UP")).isEqualTo(late.codeOf("up")).isNotEqualTo(late.codeOf("down"));
    }
}
