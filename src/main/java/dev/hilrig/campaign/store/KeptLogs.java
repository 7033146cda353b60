package dev.hilrig.campaign.store;

import dev.hilrig.campaign.plan.CampaignPlan;
import dev.hilrig.config.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Pattern;

/** The tlogs or the signal files of a result. One that is already there is never replaced: it may be the only record of a bench run. */
public final class KeptLogs {
    private static final int LONGEST_STEM = 80;

    private final Path result;
    private final String subfolder;
    private final String ending;
    private final Set<Path> promised = new HashSet<>();
    private final SortedMap<Long, String> names = new TreeMap<>();

    private KeptLogs(Path result, String subfolder, String ending) {
        this.result = result;
        this.subfolder = subfolder;
        this.ending = ending;
    }

    public static KeptLogs tlogs(Path result) {
        return new KeptLogs(result, "tlogs", ".tlog");
    }

    public static KeptLogs signals(Path result) {
        return new KeptLogs(result, "signals", ".csv");
    }

    /** The start of the names of a run's files. */
    public static String stem(CampaignPlan plan, long run) {
        String title = plan.scenarios().get(plan.scenarioOf(run)).title();
        String words = title.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9_]+", "-");
        return (words.substring(0, Math.min(words.length(), LONGEST_STEM)) + "-seed-" + plan.seedOf(run))
                .replaceAll("^-|(?<=-)-(?=seed)", "");
    }

    /** Whether a name that was read from a summary is one that this could have given. */
    public boolean isOurs(String name) {
        return name.matches(subfolder + "/[a-z0-9_-]+" + Pattern.quote(ending));
    }

    /** A name in the result's folder for a run's file, before any number that tells it from an older one. */
    public Path wanted(CampaignPlan plan, long run) {
        return result.resolve(subfolder).resolve(stem(plan, run) + ending);
    }

    /** A path that is not taken, for a recording that is written in place. */
    public synchronized Path free(Path wanted) {
        makeFolder();
        Path path = wanted;
        for (int copy = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS) || !promised.add(path); copy++) {
            path = numbered(wanted, copy);
        }
        return path;
    }

    /** Moves a finished draft to its name, or drops it if the same bytes are there already. */
    public void adopt(long run, Path draft, Path wanted) {
        makeFolder();
        Path path = wanted;
        try {
            for (int copy = 2; Files.exists(path, LinkOption.NOFOLLOW_LINKS); copy++) {
                if (Files.isRegularFile(path) && Files.mismatch(draft, path) < 0) {
                    note(run, path);
                    return;
                }
                path = numbered(wanted, copy);
            }
            note(run, Files.move(draft, path));
        } catch (IOException e) {
            throw InputException.about(path, e);
        }
    }

    public synchronized void note(long run, Path path) {
        if (Files.exists(path)) {
            names.put(run, subfolder + "/" + path.getFileName());
        }
    }

    /** Empty if the run left no file. Other runs may still be going on. */
    public synchronized String nameOf(long run) {
        return names.getOrDefault(run, "");
    }

    public SortedMap<Long, String> names() {
        return names;
    }

    private void makeFolder() {
        try {
            Files.createDirectories(result.resolve(subfolder));
        } catch (IOException e) {
            throw InputException.about(result.resolve(subfolder), e);
        }
    }

    private Path numbered(Path wanted, int copy) {
        return wanted.resolveSibling(wanted.getFileName().toString().replace(ending, "-" + copy + ending));
    }
}
