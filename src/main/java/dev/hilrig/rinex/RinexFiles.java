package dev.hilrig.rinex;

import dev.hilrig.config.InputException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** One receiver's observation files and their orbits, checked. It does not change, so runs may share it. */
public final class RinexFiles {
    final Broadcasts broadcasts = new Broadcasts();

    /** In order of time. */
    final List<ObservationSurvey> observations = new ArrayList<>();

    private RinexFiles() {}

    /** Tells the files apart by their content, or throws an {@link InputException} that names the file and the line. */
    public static RinexFiles read(List<Path> files) {
        RinexFiles result = new RinexFiles();
        List<Path> observed = new ArrayList<>();
        List<String> navigation = new ArrayList<>();
        for (Path file : files.stream().distinct().toList()) {
            try (RinexLines lines = RinexLines.open(file)) {
                if (lines.holdsObservations()) {
                    observed.add(file);
                } else {
                    navigation.add(file.toString());
                    NavigationReader.read(lines, result.broadcasts);
                }
            }
        }
        if (observed.isEmpty()) {
            throw new InputException(
                    files.get(0) + ":1: this file holds orbits, and none holds observations; give the .obs file too");
        } else if (navigation.isEmpty()) {
            throw new InputException(files.get(0)
                    + ":1: this file holds observations, and none holds orbits; give the navigation (.nav) file too");
        }
        for (Path file : observed) {
            ObservationSurvey survey = new ObservationSurvey(file, result.broadcasts);
            survey.checkOrbits(String.join(" and ", navigation)
                    + (navigation.size() == 1 ? " has " : " have ")
                    + result.broadcasts.describeOrbits());
            result.observations.add(survey);
        }
        result.putInOrder();
        return result;
    }

    private void putInOrder() {
        observations.sort(Comparator.comparingLong(survey -> survey.first.timeNs()));
        for (int i = 1; i < observations.size(); i++) {
            if (observations.get(i).first.timeNs() < observations.get(i - 1).endNs()) {
                throw new InputException(observations.get(i).first.where() + ": " + observations.get(i - 1).file
                        + " covers this time too; give only the vehicle's own observations, and no base station's");
            }
        }
    }
}
