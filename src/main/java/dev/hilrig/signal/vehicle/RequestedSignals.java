package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.parameter.ParameterName;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalOrigin;
import dev.hilrig.signal.TextMatches;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The signals that exist only because a scenario names them: fields of messages, parameters and texts. */
final class RequestedSignals {
    private record FieldTap(Signal signal, int messageId, ToDoubleFunction<Frame> reader) {}

    private record TextTap(Signal signal, TextMatches matches) {}

    private record ParameterTap(List<ParameterName> spellings, HeldValue value) {}

    private final List<FieldTap> fields = new ArrayList<>();
    private final List<TextTap> texts = new ArrayList<>();
    private final List<ParameterTap> parameters = new ArrayList<>();
    private final SignalOutput out;

    RequestedSignals(Collection<Signal> signals, SignalOutput out) {
        this.out = out;
        for (Signal signal : signals) {
            if (signal.origin() instanceof SignalOrigin.FromField field) {
                fields.add(new FieldTap(signal, field.message().id(), field.reader()));
            } else if (signal.origin() instanceof SignalOrigin.FromTexts phrase) {
                texts.add(new TextTap(signal, phrase.matches()));
            } else if (signal.origin() instanceof SignalOrigin.FromParameter parameter) {
                parameters.add(
                        new ParameterTap(ParameterName.spellingsOf(parameter.name()), new HeldValue(signal, out)));
            }
        }
    }

    void frame(Frame frame) {
        for (int i = 0; i < fields.size(); i++) {
            FieldTap field = fields.get(i);
            if (field.messageId() == frame.messageId()) {
                double value = field.reader().applyAsDouble(frame);
                if (!Double.isNaN(value)) {
                    out.put(field.signal(), value);
                }
            }
        }
    }

    void text(String text) {
        for (TextTap tap : texts) {
            if (tap.matches().matches(text)) {
                out.put(tap.signal(), tap.matches().parse(text));
            }
        }
    }

    boolean wantsParameters() {
        return !parameters.isEmpty();
    }

    void parameter(String name, double value) {
        for (ParameterTap tap : parameters) {
            for (ParameterName spelling : tap.spellings()) {
                if (spelling.text().equalsIgnoreCase(name)) {
                    tap.value().set(spelling.fromOwn(value));
                }
            }
        }
    }

    /** Called only while the vehicle is heard. */
    void repeat(double nowS, boolean textsAreSent) {
        for (int i = 0; textsAreSent && i < texts.size(); i++) {
            out.put(texts.get(i).signal(), TextMatches.NOTHING);
        }
        for (int i = 0; i < parameters.size(); i++) {
            parameters.get(i).value().repeat(nowS);
        }
    }
}
