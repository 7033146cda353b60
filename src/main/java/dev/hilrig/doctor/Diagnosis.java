package dev.hilrig.doctor;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The doctor's findings, in the order in which they are reported. */
public final class Diagnosis {
    /** How much a finding matters. */
    public enum Level {
        OK,
        /** Worth knowing, or could not be checked. */
        NOTE,
        /** The estimate will be worse for it. */
        WARN,
        /** There will be no estimate until it is mended. */
        FAIL
    }

    /**
     * One finding. Its text may quote the vehicle.
     *
     * @param advice what to do; empty if nothing
     */
    public record Finding(Level level, String topic, String text, String advice) {}

    private final List<Finding> findings = new ArrayList<>();

    public List<Finding> findings() {
        return findings;
    }

    public boolean failed() {
        return findings.stream().anyMatch(finding -> finding.level() == Level.FAIL);
    }

    void ok(String topic, String text) {
        add(Level.OK, topic, text, "");
    }

    void note(String topic, String text, String advice) {
        add(Level.NOTE, topic, text, advice);
    }

    void warn(String topic, String text, String advice) {
        add(Level.WARN, topic, text, advice);
    }

    void fail(String topic, String text, String advice) {
        add(Level.FAIL, topic, text, advice);
    }

    /** A finding that is a warning, with its advice, unless all is well. */
    void check(boolean well, String topic, String text, String advice) {
        add(well ? Level.OK : Level.WARN, topic, text, well ? "" : advice);
    }

    void add(Level level, String topic, String text, String advice) {
        findings.add(new Finding(level, topic, text, advice));
    }

    @SuppressWarnings("AnnotateFormatMethod")
    static String say(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
