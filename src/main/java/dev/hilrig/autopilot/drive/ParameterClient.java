package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.parameter.ParameterName;
import dev.hilrig.autopilot.parameter.ParameterSet;
import dev.hilrig.mavlink.Frame;
import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Brings parameters to wanted values. Each is read before it is written, so that it can be put back. */
public final class ParameterClient {
    private static final int REAL32 = 9;
    private static final int READ_ATTEMPTS = 10;

    /** Higher than for reads: an unanswered read may be an unknown name, but an unanswered write is a poor link. */
    private static final int WRITE_ATTEMPTS = 30;

    private static final double RETRY_S = 0.5;

    /** ArduPilot queues few requests, and drops the rest. */
    private static final int IN_FLIGHT = 8;

    private static final int NAMES_QUOTED = 12;

    private static final class ParameterState {
        /** Every name that it has had, until the vehicle has answered to one.  */
        List<ParameterName> names;

        double wanted;
        boolean relative;

        /** It is only read, and may be absent. */
        boolean optional;

        double lastKnown = Double.NaN;
        boolean pending;
        boolean written;
        int attempts;
        double nextAttemptS;
        int type;
        double original = Double.NaN;

        /** NaN from a request until its answer. */
        double present = Double.NaN;

        @Nullable
        String problem;

        ParameterState(String name) {
            names = ParameterName.spellingsOf(name);
        }

        ParameterName name() {
            return names.get(0);
        }

        /** In the vehicle's own terms, as are {@link #original} and {@link #present}. */
        double target() {
            return relative ? original + wanted * name().scale() : name().toOwn(wanted);
        }
    }

    private final Telemetry vehicle;
    private final Uplink uplink;
    private final Consumer<String> notices;
    private final Map<String, ParameterState> entries = new LinkedHashMap<>();
    private final ParameterMessage reply = new ParameterMessage(ParameterMessage.VALUE);

    ParameterClient(Telemetry vehicle, Uplink uplink, Consumer<String> notices) {
        this.notices = notices;
        this.vehicle = vehicle;
        this.uplink = uplink;
    }

    /** A value as a parameter file spells it: no exponent, and no fraction on a whole number. */
    public static String format(double value) {
        String shortest = value == Math.rint(value) ? Double.toString(value) : Float.toString((float) value);
        return new BigDecimal(shortest).stripTrailingZeros().toPlainString();
    }

    public void set(String name, double value) {
        want(name, value, false);
    }

    /**
     * Stages that set them all. A file may come from other firmware, so names that this one lacks are passed over, unless
     * they are most of the file.
     */
    List<ManoeuvreStage> setting(ParameterSet set) {
        List<ParameterSet.Setting> settings = set.settingsFor(vehicle.autopilot());
        return List.of(
                ManoeuvreStage.once(() -> settings.forEach(each -> set(each.name(), each.value()))),
                elapsedS -> settled(),
                ManoeuvreStage.once(() -> {
                    settings.stream()
                            .filter(each -> !each.file().isEmpty())
                            .collect(Collectors.groupingBy(
                                    ParameterSet.Setting::file, LinkedHashMap::new, Collectors.toList()))
                            .forEach(this::passOverUnknown);
                    problem().ifPresent(problem -> {
                        throw new ManoeuvreFailure(problem);
                    });
                }));
    }

    private void passOverUnknown(String file, List<ParameterSet.Setting> settings) {
        List<String> unknown = settings.stream()
                .map(ParameterSet.Setting::name)
                .filter(name -> Double.isNaN(value(name)))
                .toList();
        if (unknown.isEmpty()) {
            return;
        }
        String story = "the vehicle lacks " + unknown.size() + " of the " + settings.size() + " parameters in " + file
                + ": " + String.join(" ", unknown.subList(0, Math.min(unknown.size(), NAMES_QUOTED)))
                + (unknown.size() > NAMES_QUOTED ? " and more" : "");
        unknown.forEach(entries::remove);
        if (2 * unknown.size() > settings.size()) {
            throw new ManoeuvreFailure(story);
        }
        notices.accept(story);
    }

    /** Sets it to the value that it had at first, plus this much. */
    public void offset(String name, double amount) {
        want(name, amount, true);
    }

    /** Reads it, if the vehicle has it. */
    public void read(String name) {
        if (!entries.containsKey(name)) {
            offset(name, 0);
            Objects.requireNonNull(entries.get(name)).optional = true;
        }
    }

    /** The value that the vehicle last gave for a parameter that was read or set; NaN if it gave none. */
    public double value(String name) {
        ParameterState entry = entries.get(name);
        return entry == null ? Double.NaN : entry.lastKnown;
    }

    /** Whether the vehicle has confirmed the value last asked for. */
    public boolean isConfirmed(String name) {
        ParameterState entry = entries.get(name);
        return entry != null && !entry.pending && entry.problem == null;
    }

    /** The reason for the first parameter that could not be set, if there is one. */
    public Optional<String> problem() {
        return entries.values().stream()
                .map(entry -> entry.problem)
                .filter(Objects::nonNull)
                .findFirst();
    }

    /** Each parameter that may still differ from how it was found, with the value that it had: {@code NAME=1}. */
    public List<String> unrestored() {
        return entries.values().stream()
                .filter(entry -> entry.written && (entry.pending || !same(entry, entry.present, entry.original)))
                .map(entry -> entry.name().text() + "=" + format(entry.original))
                .toList();
    }

    boolean settled() {
        return entries.values().stream().noneMatch(entry -> entry.pending);
    }

    void restore() {
        entries.values().removeIf(entry -> !entry.written);
        entries.keySet().forEach(name -> offset(name, 0));
    }

    private void want(String name, double value, boolean relative) {
        ParameterState entry = entries.computeIfAbsent(name, ParameterState::new);
        entry.wanted = value;
        entry.relative = relative;
        entry.optional = false;
        entry.pending = true;
        entry.problem = null;
        entry.attempts = 0;
        entry.nextAttemptS = 0;
    }

    void poll() {
        int inFlight = 0;
        for (ParameterState entry : entries.values()) {
            if (entry.pending && inFlight++ < IN_FLIGHT && vehicle.nowS() >= entry.nextAttemptS) {
                attempt(entry);
            }
        }
    }

    private void attempt(ParameterState entry) {
        boolean read = !Double.isNaN(entry.original);
        if (entry.attempts++ == (read ? WRITE_ATTEMPTS : READ_ATTEMPTS)) {
            giveUp(entry, whyNot(entry));
            return;
        }
        if (read && entry.type != REAL32 && entry.target() != (int) entry.target()) {
            giveUp(entry, entry.name().text() + " takes a whole number, not " + format(entry.target()));
            return;
        }
        ParameterMessage message = new ParameterMessage(read ? ParameterMessage.SET : ParameterMessage.REQUEST_READ);
        message.targetSystem = vehicle.systemId();
        message.targetComponent = vehicle.componentId();
        message.type = entry.type;
        message.bits = isBytewise(entry) ? (int) entry.target() : Float.floatToIntBits((float) entry.target());
        entry.written |= read;
        entry.present = Double.NaN;
        entry.nextAttemptS = vehicle.nowS() + RETRY_S;
        for (ParameterName name : entry.names) {
            message.name = name.text();
            uplink.sendUpkeep(message);
        }
    }

    private static String whyNot(ParameterState entry) {
        if (!entry.written) {
            return "the vehicle has no parameter " + entry.name().text() + " (it did not answer)";
        }
        return Double.isNaN(entry.present)
                ? "the vehicle did not confirm " + entry.name().text() + "=" + format(entry.target())
                : "the vehicle kept " + entry.name().text() + " at " + format(entry.present) + " and would not take "
                        + format(entry.target());
    }

    private static void giveUp(ParameterState entry, String problem) {
        entry.pending = false;
        entry.problem = entry.optional ? null : problem;
    }

    /** Takes a PARAM_VALUE. */
    void accept(Frame frame) {
        reply.decode(frame);
        for (ParameterState entry : entries.values()) {
            for (ParameterName name : entry.names) {
                if (name.text().equals(reply.name)) {
                    entry.names = List.of(name);
                    take(entry);
                }
            }
        }
    }

    private void take(ParameterState entry) {
        entry.type = reply.type;
        double value = isBytewise(entry) ? reply.bits : (double) Float.intBitsToFloat(reply.bits);
        if (!Double.isFinite(value)) {
            return;
        }
        entry.present = value;
        entry.lastKnown = entry.name().fromOwn(value);
        if (Double.isNaN(entry.original)) {
            entry.original = value;
            entry.attempts = 0;
            entry.nextAttemptS = 0;
        }
        if (same(entry, value, entry.target()) && (entry.attempts > 0 || !entry.written)) {
            entry.pending = false;
        }
    }

    private boolean isBytewise(ParameterState entry) {
        return entry.type != REAL32 && vehicle.autopilot() == Autopilot.PX4;
    }

    private boolean same(ParameterState entry, double a, double b) {
        return isBytewise(entry) ? a == b : (float) a == (float) b;
    }
}
