package dev.hilrig.campaign.plan;

import dev.hilrig.config.InputException;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.read.Overrides;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;

/**
 * What a campaign runs. Its runs are numbered from 0, scenario by scenario and then seed by seed.
 *
 * @param seeds how many each scenario gets, counting up from its first
 * @param minPassRate the share of a scenario's runs that must pass
 */
public record CampaignPlan(String hilrigVersion, int seeds, double minPassRate, List<PlannedScenario> scenarios) {
    public static final int MOST_SEEDS = 1_000_000;

    /**
     * A scenario, or one cell of its matrix.
     *
     * @param title unique in the campaign; a baseline is matched by it
     * @param fingerprint changes with anything but the seed that decides the run
     */
    public record PlannedScenario(
            String title,
            String file,
            Map<String, String> variant,
            String source,
            boolean repeatable,
            String filter,
            long firstSeed,
            String fingerprint) {}

    public CampaignPlan {
        if (seeds < 1 || seeds > MOST_SEEDS) {
            throw new InputException("the number of seeds must be from 1 to " + MOST_SEEDS + ", not " + seeds);
        }
        scenarios = List.copyOf(scenarios);
    }

    public static CampaignPlan of(List<ScenarioSpec> specs, int seeds, double minPassRate) {
        List<PlannedScenario> scenarios = new ArrayList<>();
        Set<String> titles = new HashSet<>();
        for (ScenarioSpec spec : specs) {
            if (spec.seed() > Overrides.LARGEST_SEED - (seeds - 1L)) {
                throw spec.location()
                        .error("there are not " + seeds + " seeds from " + spec.seed() + " up to the largest, "
                                + Overrides.LARGEST_SEED);
            }
            String title = spec.title();
            for (int copy = 2; !titles.add(title); copy++) {
                title = spec.title() + " (" + copy + ")";
            }
            scenarios.add(new PlannedScenario(
                    title,
                    spec.location().file(),
                    spec.variant(),
                    spec.source().describe(),
                    spec.isRepeatable(),
                    spec.filter(),
                    spec.seed(),
                    spec.fingerprint()));
        }
        String version =
                Objects.requireNonNullElse(CampaignPlan.class.getPackage().getImplementationVersion(), "unpackaged");
        return new CampaignPlan(version, seeds, minPassRate, scenarios);
    }

    public long runs() {
        return (long) seeds * scenarios.size();
    }

    /** The index of the scenario that a run belongs to. */
    public int scenarioOf(long run) {
        return (int) (run / seeds);
    }

    public long seedOf(long run) {
        return scenarios.get(scenarioOf(run)).firstSeed() + run % seeds;
    }

    /** The first way in which this is not the same campaign as {@code other}, wherever their files lay. */
    public Optional<String> differenceFrom(CampaignPlan other) {
        if (!hilrigVersion.equals(other.hilrigVersion)) {
            return Optional.of("hilrig " + hilrigVersion + " against " + other.hilrigVersion);
        } else if (seeds != other.seeds) {
            return Optional.of("--seeds " + seeds + " against " + other.seeds);
        } else if (minPassRate != other.minPassRate) {
            return Optional.of("another --min-pass-rate");
        } else if (scenarios.size() != other.scenarios.size()) {
            return Optional.of(scenarios.size() + " scenarios against " + other.scenarios.size());
        }
        for (int i = 0; i < scenarios.size(); i++) {
            PlannedScenario mine = scenarios.get(i);
            PlannedScenario theirs = other.scenarios.get(i);
            String name = "'" + mine.title() + "'";
            if (!mine.title().equals(theirs.title())) {
                return Optional.of("the scenario " + name + " in the place of '" + theirs.title() + "'");
            } else if (mine.firstSeed() != theirs.firstSeed()) {
                return Optional.of(name + " starts at seed " + mine.firstSeed() + " against " + theirs.firstSeed());
            } else if (!mine.filter().equals(theirs.filter())) {
                return Optional.of(name + " ran with " + mine.filter() + " against " + theirs.filter());
            } else if (!mine.fingerprint().equals(theirs.fingerprint())) {
                return Optional.of(name + " has a changed scenario, tuning or sensor file");
            }
        }
        return Optional.empty();
    }
}
