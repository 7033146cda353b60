package dev.hilrig.scenario.model;

import java.nio.file.Path;
import java.util.List;

/** The user's own estimator, which takes the place of the rig's filter. */
public sealed interface EstimatorSpec {
    /** What reports call it, where they would name a filter. */
    String describe();

    /**
     * A program that the rig starts.
     *
     * @param words its command, with {@code {link}} and {@code {port}} still in it
     * @param folder where it runs
     * @param settings what the scenario would tell a filter, as JSON
     * @param startS how long it may take to connect, in the host's time
     * @param answerS how long it may then keep the rig waiting
     */
    record Program(List<String> words, Path folder, String settings, double startS, double answerS)
            implements EstimatorSpec {
        @Override
        public String describe() {
            return "program `" + String.join(" ", words) + "`";
        }
    }

    /** A sender of poses that is already on the link or in the log. */
    record Component(int id) implements EstimatorSpec {
        @Override
        public String describe() {
            return "component " + id;
        }
    }
}
