package dev.hilrig.mavlink.definition;

import dev.hilrig.config.TextFiles;
import java.util.LinkedHashMap;
import java.util.Map;

/** Reads a bundled table in which each line is a name and its entries. */
final class DefinitionTable {
    private DefinitionTable() {}

    /** The entries stay as one text, since a run needs few of them. */
    static Map<String, String> read(String file) {
        Map<String, String> entries = new LinkedHashMap<>();
        TextFiles.resource("dev/hilrig/mavlink/" + file)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .forEach(line -> {
                    int space = line.indexOf(' ');
                    entries.put(line.substring(0, space), line.substring(space + 1));
                });
        return entries;
    }
}
