package dev.hilrig;

import static com.tngtech.archunit.core.domain.JavaCall.Predicates.target;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.equivalentTo;
import static com.tngtech.archunit.core.domain.properties.HasName.Predicates.nameMatching;
import static com.tngtech.archunit.core.domain.properties.HasOwner.Predicates.With.owner;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaCall;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.hilrig.cli.Hilrig;
import dev.hilrig.sensor.Reference;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
    /** A package may use only those in the rows above its own. */
    private static final List<List<String>> LAYERS = List.of(
            List.of("math", "config"),
            List.of("earth"),
            List.of("sensor"),
            List.of("filter", "mavlink"),
            List.of("nav", "link", "log"),
            List.of("autopilot"),
            List.of("bridge", "sim"),
            List.of("signal", "odometry", "rinex"),
            List.of("scenario", "doctor", "noise"),
            List.of("campaign", "replay"),
            List.of("report"),
            List.of("cli", "junit"));

    private static final String[] DETERMINISTIC = {
        "dev.hilrig.math..",
        "dev.hilrig.earth..",
        "dev.hilrig.sensor..",
        "dev.hilrig.filter..",
        "dev.hilrig.mavlink..",
        "dev.hilrig.nav..",
        "dev.hilrig.rinex..",
        "dev.hilrig.bridge"
    };

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Hilrig.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesUseOnlyTheLayersAboveThem() {
        List<String> forbidden =
                new ArrayList<>(LAYERS.stream().flatMap(List::stream).toList());
        assertThat(PRODUCT).allSatisfy(type -> assertThat(topPackage(type)).isIn(forbidden));
        List<String> violations = new ArrayList<>();
        for (List<String> layer : LAYERS) {
            PRODUCT.stream()
                    .filter(type -> layer.contains(topPackage(type)))
                    .flatMap(type -> type.getDirectDependenciesFromSelf().stream())
                    .filter(use -> forbidden.contains(topPackage(use.getTargetClass())))
                    .filter(use -> !topPackage(use.getTargetClass()).equals(topPackage(use.getOriginClass())))
                    .forEach(use -> violations.add(use.getDescription()));
            forbidden.removeAll(layer);
        }
        assertThat(violations).isEmpty();
    }

    @Test
    void estimatorsKnowNeitherMavlinkNorTheTruth() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.hilrig.filter..", "dev.hilrig.nav..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("dev.hilrig.mavlink..", "io.dronefleet..")
                .orShould()
                .dependOnClassesThat()
                .belongToAnyOf(Reference.class)
                .check(PRODUCT);
    }

    @Test
    void theCoreReadsNoClockAndNoMachineDependentMathematics() {
        noClasses()
                .that()
                .resideInAnyPackage(DETERMINISTIC)
                .should()
                .callMethodWhere(call(System.class, "nanoTime|currentTimeMillis"))
                .orShould()
                .callMethodWhere(call(java.time.Instant.class, "now"))
                .orShould()
                .callMethodWhere(
                        call(Math.class, "a?(sin|cos|tan)h?|atan2|exp|expm1|log|log1p|log10|pow|cbrt|hypot|random"))
                .check(PRODUCT);
    }

    @Test
    void onlyTheCommandUsesPicocliAndOnlyTheExtensionUsesJunit() {
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hilrig.cli..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("picocli..")
                .check(PRODUCT);
        noClasses()
                .that()
                .resideOutsideOfPackage("dev.hilrig.junit..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("org.junit..", "org.awaitility..", "org.opentest4j..")
                .check(PRODUCT);
    }

    @Test
    void everyPackageIsNullMarked() {
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getPackage)
                        .distinct()
                        .filter(each -> !each.isAnnotatedWith(NullMarked.class)))
                .isEmpty();
    }

    private static DescribedPredicate<JavaCall<?>> call(Class<?> type, String names) {
        return target(owner(equivalentTo(type))).and(target(nameMatching(names)));
    }

    private static String topPackage(JavaClass type) {
        String name = type.getBaseComponentType().getPackageName();
        return name.startsWith("dev.hilrig.") ? name.split("\\.")[2] : name;
    }

    @Test
    void sourcesCannotReachTheInsideOfARun() {
        noClasses()
                .that()
                .resideInAnyPackage("dev.hilrig.scenario.source", "dev.hilrig.scenario.autopilot")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(
                        "dev.hilrig.scenario.run", "dev.hilrig.scenario.fault", "dev.hilrig.scenario.expect")
                .check(PRODUCT);
    }

    @Test
    void noTwoClassesShareAName() {
        Set<String> seen = new HashSet<>();
        assertThat(PRODUCT.stream()
                        .map(JavaClass::getSimpleName)
                        .filter(name -> !name.isEmpty() && !name.equals("package-info") && !seen.add(name)))
                .isEmpty();
    }
}
