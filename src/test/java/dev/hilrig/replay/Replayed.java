package dev.hilrig.replay;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.bridge.BridgeSettings;
import dev.hilrig.log.Log;
import dev.hilrig.log.LogContent;
import dev.hilrig.log.MadeFlight;
import dev.hilrig.nav.Navigator;
import dev.hilrig.replay.FlightSummary.FilterFinding;
import dev.hilrig.testing.Flights;
import java.nio.file.Path;
import java.util.List;

/** What a replay of a made flight says. */
record Replayed(FlightSummary summary) {
    static Replayed of(MadeFlight flight, Log.Format format, Path folder) {
        return of(flight, format, Flights.navigator(), folder);
    }

    static Replayed of(MadeFlight flight, Log.Format format, Navigator navigator, Path folder) {
        try (Replay replay = new Replay(folder)) {
            replay.add(BridgeSettings.DEFAULT, navigator);
            return new Replayed(replay.run("made", LogContent.open(flight.as(format)), share -> {})
                    .summary());
        }
    }

    List<FilterFinding> findings() {
        return summary.estimate().findings();
    }

    List<String> topics() {
        return findings().stream().map(FilterFinding::topic).toList();
    }

    List<String> warnings() {
        return findings().stream()
                .filter(FilterFinding::warning)
                .map(FilterFinding::topic)
                .toList();
    }

    FilterFinding on(String topic) {
        assertThat(topics()).as("%s", findings()).containsOnlyOnce(topic);
        return findings().get(topics().indexOf(topic));
    }

    FilterFinding warning(String topic) {
        assertThat(on(topic).warning()).as("%s", findings()).isTrue();
        return on(topic);
    }
}
