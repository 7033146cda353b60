package dev.hilrig.scenario.read;

import dev.hilrig.config.InputException;
import java.util.ArrayList;
import java.util.List;

/** Splits a command into words by a POSIX shell's quoting. Nothing is expanded, and {@code ;}, {@code |} and {@code $} are plain text. */
final class CommandWords {
    private CommandWords() {}

    static List<String> of(String command) {
        List<String> words = new ArrayList<>();
        StringBuilder word = null;
        char quote = 0;
        for (int at = 0; at < command.length(); at++) {
            char next = command.charAt(at);
            if (quote == 0 && (Character.isWhitespace(next) || Character.isSpaceChar(next))) {
                if (word != null) {
                    words.add(word.toString());
                }
                word = null;
                continue;
            }
            word = word == null ? new StringBuilder() : word;
            if (quote == 0 ? next == '"' || next == '\'' : next == quote) {
                quote = quote == 0 ? next : 0;
            } else if (next == '\\' && at + 1 < command.length() && isEscapable(command.charAt(at + 1), quote)) {
                word.append(command.charAt(++at));
            } else {
                word.append(next);
            }
        }
        if (quote != 0) {
            throw new InputException("the command has a " + quote + " that is never closed");
        } else if (word != null) {
            words.add(word.toString());
        }
        return words;
    }

    /** A backslash before anything else stays, as in a Windows path. */
    private static boolean isEscapable(char next, char quote) {
        return quote != '\'' && (quote == 0 ? " \"'\\" : "\"\\").indexOf(next) >= 0;
    }
}
