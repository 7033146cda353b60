package dev.hilrig.scenario.read;

import dev.hilrig.config.InputException;
import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.syntax.Schemas;
import dev.hilrig.scenario.syntax.Syntax;
import java.util.ArrayList;
import java.util.List;

/** Splits a command into words by a POSIX shell's quoting. Nothing is expanded, and {@code ;}, {@code |} and {@code $} are plain text. */
final class CommandWords {
    private CommandWords() {}

    /** A command in a scenario: a text, or a list of words. An empty one is answered with the {@code example}. */
    static Syntax<List<String>> syntax(String example) {
        return new Syntax<>(node -> read(node, example), Schemas.type("string", "array"));
    }

    /** The words of a command that must not be empty. */
    static List<String> ofCommand(String command, String example) {
        return checked(of(command), example);
    }

    private static List<String> read(YamlNode node, String example) {
        if (!node.isList()) {
            return node.parse(text -> ofCommand(text, example));
        }
        List<String> words = new ArrayList<>();
        for (YamlNode word : node.list()) {
            if (word.isMap()) {
                throw word.error("a word with braces needs quotes in a list, as in \"{link}\"");
            }
            words.add(word.text());
        }
        return node.located(() -> checked(words, example));
    }

    private static List<String> checked(List<String> words, String example) {
        if (words.isEmpty() || words.get(0).isBlank()) {
            throw new InputException("the command is empty; it should be like \"" + example + '"');
        }
        return List.copyOf(words);
    }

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
