package dev.hilrig.scenario.read;

import dev.hilrig.config.InputException;
import dev.hilrig.config.Words;
import dev.hilrig.filter.builtin.Filters;
import dev.hilrig.link.LinkAddress;
import dev.hilrig.mavlink.SigningKey;
import dev.hilrig.nav.model.Tuning;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What the command line changes in every scenario; null leaves the scenario's own.
 *
 * @param estimator the command of the user's own estimator
 * @param component the id of a sender of poses to judge
 * @param only keeps the cells of a matrix that have these values, each written as {@code AXIS=VALUE}
 * @param set gives an axis this one value, whether or not the matrix has that axis; each is written as {@code AXIS=VALUE}
 * @param rebootWith the user's command for every {@code reboot} step
 */
public record Overrides(
        @Nullable String link,
        @Nullable SigningKey key,
        @Nullable String filter,
        @Nullable Path tuning,
        @Nullable Long seed,
        List<String> only,
        @Nullable String estimator,
        @Nullable Integer component,
        List<String> set,
        @Nullable String rebootWith) {
    /** Leaves room to count up from, and survives JSON's doubles. */
    public static final long LARGEST_SEED = 1_000_000_000_000_000L;

    public static final Overrides NONE = new Overrides(null, null, null, null, null, List.of());

    public Overrides(
            @Nullable String link,
            @Nullable SigningKey key,
            @Nullable String filter,
            @Nullable Path tuning,
            @Nullable Long seed,
            List<String> only) {
        this(link, key, filter, tuning, seed, only, null, null, List.of(), null);
    }

    public Overrides withEstimator(@Nullable String command, @Nullable Integer componentId) {
        return new Overrides(link, key, filter, tuning, seed, only, command, componentId, set, rebootWith);
    }

    /** Adds to {@link #only} and {@link #set}. */
    public Overrides with(List<String> moreOnly, List<String> moreSet) {
        List<String> allOnly = Stream.concat(only.stream(), moreOnly.stream()).toList();
        List<String> allSet = Stream.concat(set.stream(), moreSet.stream()).toList();
        return new Overrides(link, key, filter, tuning, seed, allOnly, estimator, component, allSet, rebootWith);
    }

    /** The values of {@link #set} by their axes. The last for an axis counts. */
    Map<String, String> setValues() {
        Map<String, String> values = new LinkedHashMap<>();
        for (String setting : set) {
            int cut = setting.lastIndexOf('=');
            if (cut < 1) {
                throw new InputException("--set is AXIS=VALUE, as in outage.for=20s, not " + Words.quote(setting));
            }
            values.put(Words.normalize(setting.substring(0, cut)), setting.substring(cut + 1));
        }
        return values;
    }

    /** Refuses a bad flag once, so that no scenario is blamed for it. */
    public void check() {
        EstimatorReader.checkFlags(this);
        setValues();
        if (rebootWith != null) {
            RebootSyntax.wordsOfFlag(rebootWith);
        }
        if (link != null) {
            LinkAddress.parse(link);
        }
        if (filter != null) {
            filterNamed(filter);
        }
        if (tuning != null) {
            Tuning.read(tuning);
        }
        if (seed != null && (seed < 0 || seed > LARGEST_SEED)) {
            throw new InputException("--seed must be from 0 to " + LARGEST_SEED + ", not " + seed);
        }
        for (String cell : only) {
            if (!cell.contains("=")) {
                throw new InputException("--only is AXIS=VALUE, as in filter=eskf15, not " + Words.quote(cell));
            }
        }
    }

    static String filterNamed(String typed) {
        String match = Words.match(typed, Filters.names());
        if (match == null) {
            throw new InputException("--filter: " + Words.unknown("filter", typed, Filters.names()));
        }
        return match;
    }

    /** A path as a word of a command, in which a leading hyphen would make it a flag and a tilde the home folder. */
    static String argument(Path path) {
        return path.toString().replaceFirst("^[-~]", "./$0");
    }

    /** The flags that give the same link, filter, tuning, estimator and reboots again. */
    List<String> flags() {
        List<String> flags = new ArrayList<>();
        if (link != null) {
            flags.addAll(List.of("--link", link));
        }
        if (filter != null) {
            flags.addAll(List.of("--filter", filter));
        }
        if (tuning != null) {
            flags.addAll(List.of("--tuning", argument(tuning)));
        }
        if (estimator != null) {
            flags.addAll(List.of("--estimator", estimator));
        }
        if (component != null) {
            flags.addAll(List.of("--estimator-component", component.toString()));
        }
        if (rebootWith != null) {
            flags.addAll(List.of("--reboot-with", rebootWith));
        }
        return flags;
    }
}
