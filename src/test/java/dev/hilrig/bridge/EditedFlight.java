package dev.hilrig.bridge;

import dev.hilrig.log.LogContent;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.FrameWriter;
import dev.hilrig.mavlink.Message;
import dev.hilrig.mavlink.definition.AnyMessage;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.SignalTap;
import dev.hilrig.testing.Flights;
import dev.hilrig.testing.Frames;
import java.util.List;

/** The bundled flight as other equipment would have sent it, judged on its last 10 s against its truth. */
final class EditedFlight {
    static final LogContent FLIGHT = LogContent.of(Flights.exampleBytes());

    /** Sends whatever stands for one of the flight's frames. */
    interface Editor {
        void edit(EditedFlight flight, Frame frame);
    }

    final Bridge bridge;
    double atS;

    private final FrameWriter writer = new FrameWriter(1, 1);
    private final SignalRecording signals = new SignalRecording(30);
    private long hostUs;

    EditedFlight(Editor editor) {
        this(Flights.navigator(), editor);
    }

    EditedFlight(Navigator navigator, Editor editor) {
        bridge = Bridge.listening(navigator);
        bridge.addObserver(new SignalTap(ErrorReference.TRUTH, signals));
        for (int i = 0; i < FLIGHT.frames.size(); i++) {
            hostUs = FLIGHT.stampsUs.get(i);
            atS = (hostUs - FLIGHT.stampsUs.get(0)) / 1e6;
            editor.edit(this, Frames.frame(FLIGHT.frames.get(i)));
        }
    }

    static Message parameter(String name, double value) {
        return new AnyMessage("PARAM_VALUE")
                .set("param_id", name.chars().asDoubleStream().toArray())
                .set("param_value", value)
                .set("param_type", 9);
    }

    void send(Frame frame) {
        bridge.accept(hostUs, frame);
    }

    void send(Message message) {
        send(writer.write(message));
    }

    double rms(Signal signal) {
        return signal.unit().fromSi(signals.statistics(signal).rms());
    }

    List<String> findings() {
        return bridge.navigator().findings().stream()
                .map(NavigatorFinding::text)
                .toList();
    }
}
