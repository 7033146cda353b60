package dev.hilrig.signal;

import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.definition.MessageLayout;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** What a vehicle must send for a signal to have values. On a live link the rig asks for it. */
public sealed interface SignalOrigin {
    /** The messages that must be streamed. */
    default List<Integer> messageIds() {
        return List.of();
    }

    /** What a run without any value lacked, in words that follow "needs". */
    String requirement();

    /** A signal that the rig works out from these messages. */
    record Derived(String requirement, List<Integer> messageIds) implements SignalOrigin {}

    /** One value from each message of a kind. */
    record FromField(MessageLayout message, boolean streamed, ToDoubleFunction<Frame> reader) implements SignalOrigin {
        @Override
        public List<Integer> messageIds() {
            return streamed ? List.of(message.id()) : List.of();
        }

        @Override
        public String requirement() {
            return "the vehicle to send " + message.name()
                    + " with a value that is not marked as unknown; an on-board log holds no MAVLink messages";
        }
    }

    /** A parameter's value. */
    record FromParameter(String name) implements SignalOrigin {
        @Override
        public String requirement() {
            return "the vehicle or its log to have a parameter " + name + "; check its spelling for this firmware";
        }
    }

    /** The texts that contain a phrase. */
    record FromTexts(TextMatches matches) implements SignalOrigin {
        @Override
        public String requirement() {
            return "a vehicle that can be heard";
        }
    }
}
