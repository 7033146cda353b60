package dev.hilrig.signal;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Finds signals by name. A name always gives the same instance, also when its family makes it on demand. */
public final class SignalCatalog {
    public static final SignalCatalog STANDARD = new SignalCatalog(
            List.of(Signals::all, AidSignalSet::all, VehicleSignals::all, new ParameterSignals(), new FieldSignals()));

    private final List<SignalFamily> families;
    private final Map<String, Signal> found = new HashMap<>();

    public SignalCatalog(List<SignalFamily> families) {
        this.families = List.copyOf(families);
    }

    public List<Signal> listed() {
        return families.stream().flatMap(family -> family.listed().stream()).toList();
    }

    /**
     * The signal with this name, in any letter case.
     *
     * @throws InputException with a hint, if there is none
     */
    public synchronized Signal named(String name) {
        return found.computeIfAbsent(
                Words.normalize(name),
                key -> families.stream()
                        .flatMap(family -> family.find(key).stream())
                        .findFirst()
                        .orElseThrow(() -> new InputException(Words.unknown("signal", name, hintsFor(key)))));
    }

    private List<String> hintsFor(String key) {
        return families.stream()
                .flatMap(family -> family.hintsFor(key).stream())
                .toList();
    }
}
