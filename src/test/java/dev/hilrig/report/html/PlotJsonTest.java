package dev.hilrig.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.config.Json;
import dev.hilrig.signal.Event;
import java.io.IOException;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class PlotJsonTest {
    private static Plots plots(double[] values, Event... events) {
        List<Plots.GroundTrack> tracks = List.of(new Plots.GroundTrack("truth", values, new double[0], values));
        List<Plots.Group> none = List.of();
        return new Plots(1, 1, none, List.of(), List.of(), List.of(), tracks, List.of(), null, List.of(events), 3);
    }

    @Test
    void everyNumberReadsBackBitForBit() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] values = DoubleStream.concat(
                        DoubleStream.of(
                                0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY, -Double.MAX_VALUE, 1e12, Math.PI),
                        DoubleStream.generate(
                                        () -> random.nextInt(-99_999, 99_999) / Math.pow(10, random.nextInt(-6, 16)))
                                .limit(10_000))
                .toArray();
        Plots read = Json.MAPPER.readValue(PlotJson.of(plots(values)), Plots.class);
        assertThat(read.tracks().get(0).timesS()).isEqualTo(values);
        assertThat(read.tracks().get(0).northsM()).isEmpty();
    }

    @Test
    void aVehiclesTextCannotPassForTheTimeLine() {
        Event event = new Event(1.25, Event.Speaker.VEHICLE, "é,\"events\":[]");
        assertThat(PlotSection.of(PlotJson.of(plots(new double[] {1}, event))).toString())
                .contains("1.3\u00a0s", ">vehicle<", "é,&quot;events&quot;:[]", "3 later lines");
    }
}
