package dev.hilrig.scenario.model;

import dev.hilrig.config.InputException;

/** Where a part of a scenario was written. */
public record Location(String file, int line) {
    public InputException error(String cause) {
        return new InputException(this + ": " + cause);
    }

    /** Without the folder, as verdicts show it. */
    public String brief() {
        return file.substring(Math.max(file.lastIndexOf('/'), file.lastIndexOf('\\')) + 1) + ":" + line;
    }

    @Override
    public String toString() {
        return file + ":" + line;
    }
}
