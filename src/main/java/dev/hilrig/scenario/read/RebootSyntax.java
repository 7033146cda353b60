package dev.hilrig.scenario.read;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import dev.hilrig.config.InputException;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Key;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads the step {@code reboot}, and the flag that gives it a command. */
final class RebootSyntax {
    private static final String EXAMPLE = "./power-cycle.sh";
    private static final double TIMEOUT_S = 120;
    private static final Key<List<String>> RUN = Key.required(
            "run",
            "A program that the rig starts, to cycle the board's power or flash it. It can do all that you can.",
            CommandWords.syntax(EXAMPLE));
    private static final Key<Double> TIMEOUT = Key.optional(
            "timeout",
            "How long the program may take, and then the board; 2 min by default.",
            Syntax.DURATION,
            TIMEOUT_S);
    private static final List<Key<?>> KEYS = List.of(RUN, TIMEOUT);

    static final Syntax<NamedFiles.Unread<Manoeuvre>> REBOOT = new Syntax<>(
            RebootSyntax::read,
            Schemas.anyOf(List.of(Schemas.of("const", true), Schemas.type("null"), Schemas.object(KEYS))));

    private RebootSyntax() {}

    /** What a step does under {@code --reboot-with}, which outranks the scenario. */
    static Manoeuvre withFlag(Manoeuvre step, @Nullable String command) {
        if (command == null || !(step instanceof Order.Reboot || step instanceof Order.RebootBy)) {
            return step;
        }
        return new Order.RebootBy(
                wordsOfFlag(command), Path.of(""), step instanceof Order.RebootBy own ? own.timeoutS() : TIMEOUT_S);
    }

    static List<String> wordsOfFlag(String command) {
        try {
            return CommandWords.ofCommand(command, EXAMPLE);
        } catch (InputException e) {
            throw new InputException("--reboot-with: " + e.getMessage(), e);
        }
    }

    private static NamedFiles.Unread<Manoeuvre> read(YamlNode body) {
        if (Syntax.isBare(body) || (body.isScalar() && body.text().equalsIgnoreCase("true"))) {
            return files -> new Order.Reboot();
        } else if (!body.isMap()) {
            throw body.error("\"reboot\" stands alone, or takes a command as in \"reboot: { run: " + EXAMPLE + " }\"");
        }
        List<String> words = RUN.in(body.allow(Key.names(KEYS)));
        double timeoutS = TIMEOUT.in(body);
        return files -> new Order.RebootBy(words, files.folder(), timeoutS);
    }
}
