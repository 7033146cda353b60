package dev.hilrig.mavlink.definition;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** One of MAVLink's enums. Its entries are known by their full names, and also without the words that they all start with. */
public final class MavlinkEnum {
    private static final Map<String, String> TABLE = DefinitionTable.read("enums.txt");
    private static final Map<String, MavlinkEnum> READ = new ConcurrentHashMap<>();

    public static final MavlinkEnum COMMAND = named("MAV_CMD");
    public static final MavlinkEnum RESULT = named("MAV_RESULT");
    public static final MavlinkEnum FRAME = named("MAV_FRAME");
    public static final MavlinkEnum MISSION_RESULT = named("MAV_MISSION_RESULT");

    private final String name;
    private final Map<String, Long> entries = new LinkedHashMap<>();

    private MavlinkEnum(String name) {
        this.name = name;
        for (String entry : Objects.requireNonNull(TABLE.get(name), name).split(" ", -1)) {
            int equals = entry.indexOf('=');
            entries.put(
                    withoutPrefix(entry.substring(0, equals), name + "_"), Long.parseLong(entry.substring(equals + 1)));
        }
    }

    static MavlinkEnum named(String name) {
        return READ.computeIfAbsent(name, MavlinkEnum::new);
    }

    public String name() {
        return name;
    }

    /** The short names, in the order of their values. */
    public Set<String> names() {
        return Collections.unmodifiableSet(entries.keySet());
    }

    /** Whether its entries are bits, of which a value may hold several. */
    public boolean isBitmask() {
        return entries.values().stream().allMatch(value -> Long.bitCount(value) <= 1)
                && (name.contains("FLAG") || entries.values().stream().anyMatch(value -> value > 2));
    }

    /** The value of an entry's name, in any letter case; empty if there is no such entry. */
    public Optional<Long> find(String typed) {
        String wanted = Words.normalize(typed).toUpperCase(Locale.ROOT);
        return entries.entrySet().stream()
                .filter(entry -> spells(wanted, entry.getKey()))
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .map(Map.Entry::getValue);
    }

    /** The value of an entry's name, or of a whole number from 0 to {@code largest}. */
    public long parse(String typed, long largest) {
        if (typed.matches("\\d{1,10}") && Long.parseLong(typed) <= largest) {
            return Long.parseLong(typed);
        }
        return find(typed)
                .orElseThrow(() -> new InputException(
                        Words.unknown(name, withoutPrefix(typed.toUpperCase(Locale.ROOT), name + "_"), names())));
    }

    /** The short name, or the number if no entry has it. */
    public String nameOf(long value) {
        return entries.entrySet().stream()
                .filter(entry -> entry.getValue() == value)
                .map(Map.Entry::getKey)
                .findFirst()
                .orElse(Long.toString(value));
    }

    /** The words that are left out of an entry are the start of the enum's own name, or all of it. */
    private boolean spells(String typed, String entry) {
        if (!typed.endsWith("_" + entry)) {
            return typed.equals(entry);
        }
        String prefix = typed.substring(0, typed.length() - entry.length());
        return name.replace("_", "").startsWith(prefix.replace("_", ""));
    }

    private static String withoutPrefix(String text, String prefix) {
        return text.startsWith(prefix) ? text.substring(prefix.length()) : text;
    }
}
