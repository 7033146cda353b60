package dev.hilrig.signal;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The value of any of the autopilot's parameters, as {@code parameter.NAME}. */
final class ParameterSignals implements SignalFamily {
    private static final Pattern NAME = Pattern.compile("param(?:eters?)?\\.(.*)");

    @Override
    public List<Signal> listed() {
        return List.of();
    }

    @Override
    public Optional<Signal> find(String name) {
        Matcher parts = NAME.matcher(name);
        if (!parts.matches()) {
            return Optional.empty();
        }
        String parameter = parts.group(1).toUpperCase(Locale.ROOT);
        if (!parameter.matches("\\w{1,16}")) {
            throw new InputException(Words.quote(parameter)
                    + " is no parameter's name, which has 1 to 16 letters, digits and underscores");
        }
        return Optional.of(Signal.number(
                        "parameter." + parameter,
                        DisplayUnit.NONE,
                        Signal.Cadence.CONTINUOUS,
                        Signal.Needs.REPORT,
                        "A parameter's value")
                .from(new SignalOrigin.FromParameter(parameter))
                .writtenAs(new WireNumber("", true)));
    }
}
