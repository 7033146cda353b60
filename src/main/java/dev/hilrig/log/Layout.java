package dev.hilrig.log;

import java.util.Map;

/** The fields of one kind of record, as the log itself describes them. */
record Layout(String name, Map<String, Field> fields) {
    /** The first of these fields that the record has: names change from release to release. */
    Field field(String... names) {
        for (String wanted : names) {
            Field found = fields.get(wanted);
            if (found != null) {
                return found;
            }
        }
        return Field.MISSING;
    }
}
