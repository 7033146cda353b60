package dev.hilrig.nav;

import static com.tngtech.archunit.base.DescribedPredicate.describe;
import static com.tngtech.archunit.base.DescribedPredicate.not;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.belongToAnyOf;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAPackage;
import static com.tngtech.archunit.core.domain.JavaClass.Predicates.resideInAnyPackage;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noMethods;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaAccess;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaMethod;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.hilrig.bridge.FilterReports;
import dev.hilrig.filter.Filter;
import dev.hilrig.filter.Innovation;
import dev.hilrig.filter.Site;
import dev.hilrig.filter.State;
import dev.hilrig.filter.Step;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Mat3;
import dev.hilrig.math.Quat;
import dev.hilrig.math.Vec3;
import dev.hilrig.nav.aid.AidingSource;
import dev.hilrig.nav.fusion.CoarseAlignment;
import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.Fusion;
import dev.hilrig.nav.fusion.FusionEvents;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.imu.ImuInput;
import dev.hilrig.nav.imu.InertialTrack;
import dev.hilrig.nav.model.Aid;
import dev.hilrig.nav.model.AidStatus;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;

/** Holds the navigator's packages to their order, its aids apart, and its filter's state in one place. */
class NavigatorArchitectureTest {
    private static final String TOP = "dev.hilrig.nav";
    private static final String ALL = TOP + "..";
    private static final String MODEL = TOP + ".model";
    private static final String FUSION = TOP + ".fusion";

    /** The package of any one aiding source. */
    private static final String SOURCE = TOP + ".aid.*..";

    /** A package may use only those before it. */
    private static final List<String> LAYERS = List.of(
            MODEL, TOP + ".stats", TOP + ".imu", FUSION, TOP + ".findings", TOP + ".aid", TOP + ".output", SOURCE, TOP);

    private static final JavaClasses PRODUCT = new ClassFileImporter()
            .importUrl(Navigator.class.getProtectionDomain().getCodeSource().getLocation());

    @Test
    void packagesUseOnlyThoseBeforeThem() {
        classes()
                .that()
                .resideInAPackage(ALL)
                .should()
                .resideInAnyPackage(LAYERS.toArray(String[]::new))
                .check(PRODUCT);
        for (int layer = 0; layer < LAYERS.size() - 1; layer++) {
            String[] later = LAYERS.subList(layer + 1, LAYERS.size()).toArray(String[]::new);
            noClasses()
                    .that()
                    .resideInAPackage(LAYERS.get(layer))
                    .should()
                    .dependOnClassesThat()
                    .resideInAnyPackage(later)
                    .check(PRODUCT);
        }
    }

    @Test
    void otherPackagesSeeOnlyTheNavigatorAndItsValues() {
        noClasses()
                .that()
                .resideOutsideOfPackage(ALL)
                .should()
                .dependOnClassesThat(resideInAPackage(ALL)
                        .and(not(resideInAPackage(MODEL)))
                        .and(not(belongToAnyOf(Navigator.class))))
                .check(PRODUCT);
    }

    @Test
    void noSourceUsesAnother() {
        slices().matching(TOP + ".aid.(*)..").should().notDependOnEachOther().check(PRODUCT);
    }

    @Test
    void onlyTheListNamesASource() {
        noClasses()
                .that()
                .resideOutsideOfPackage(SOURCE)
                .and()
                .doNotBelongToAnyOf(AidingSources.class)
                .should()
                .dependOnClassesThat()
                .resideInAPackage(SOURCE)
                .check(PRODUCT);
    }

    @Test
    void eachSourcePackageShowsOneClassWhichIsInTheList() {
        classes()
                .that()
                .resideInAPackage(SOURCE)
                .and()
                .arePublic()
                .should()
                .implement(AidingSource.class)
                .check(PRODUCT);
        Set<String> packages = PRODUCT.that(resideInAPackage(SOURCE)).stream()
                .map(JavaClass::getPackageName)
                .collect(toSet());
        assertThat(PRODUCT.get(AidingSources.class).getConstructorReferencesFromSelf())
                .extracting(reference -> reference.getTargetOwner().getPackageName())
                .containsExactlyInAnyOrderElementsOf(packages);
    }

    @Test
    void eachKindOfMeasurementBelongsToOneSource() {
        for (Aid aid : Aid.values()) {
            Set<String> users = PRODUCT.get(Aid.class).getField(aid.name()).getAccessesToSelf().stream()
                    .map(JavaAccess::getOriginOwner)
                    .filter(resideInAPackage(ALL).and(not(belongToAnyOf(Aid.class))))
                    .map(JavaClass::getPackageName)
                    .collect(toSet());
            assertThat(users).as("users of %s", aid).singleElement().asString().startsWith(TOP + ".aid.");
        }
    }

    @Test
    void onlyTheFusionTouchesTheFilterAndItsState() {
        noClasses()
                .that()
                .resideInAPackage(ALL)
                .and()
                .resideOutsideOfPackage(FUSION)
                .should()
                .dependOnClassesThat(
                        belongToAnyOf(State.class, Site.class).or(resideInAPackage("dev.hilrig.filter.builtin..")))
                .orShould()
                .accessTargetWhere(describe(
                        "a filter is asked for more than its name",
                        access -> access.getTargetOwner().isAssignableTo(Filter.class)
                                && !access.getName().equals("name")))
                .check(PRODUCT);
    }

    @Test
    void sourcesDriveNeitherTheFilterNorTheImu() {
        noClasses()
                .that()
                .resideInAPackage(SOURCE)
                .should()
                .dependOnClassesThat(
                        describe("drive the filter or the IMU", NavigatorArchitectureTest::drivesFilterOrImu))
                .check(PRODUCT);
    }

    @Test
    void theOutputAndTheFindingsOnlyReadTheFilter() {
        noClasses()
                .that()
                .resideInAnyPackage(TOP + ".output", TOP + ".findings")
                .should()
                .dependOnClassesThat()
                .belongToAnyOf(Fusion.class, FilterControl.class, MeasurementUpdate.class, InnovationMonitor.class)
                .check(PRODUCT);
    }

    @Test
    void noClassCanWriteTheFieldsOfAnother() {
        fields().that()
                .areDeclaredInClassesThat(resideInAPackage(ALL).and(not(resideInAPackage(MODEL))))
                .and()
                .areNotPrivate()
                .and()
                .doNotHaveModifier(JavaModifier.SYNTHETIC)
                .should()
                .beFinal()
                .andShould()
                .notHaveRawType(mutableValues())
                .check(PRODUCT);
    }

    /** A method that takes no value to copy into, and yet returns one, is handing out one of its own fields. */
    @Test
    void theFusionAndTheImuHandOutCopies() {
        noMethods()
                .that()
                .areDeclaredInClassesThat(resideInAnyPackage(FUSION, TOP + ".imu"))
                .and(describe("are public and take no result to fill", NavigatorArchitectureTest::takesNoResult))
                .should()
                .haveRawReturnType(mutableValues())
                .check(PRODUCT);
    }

    @Test
    void onlyTheMeasurementUpdateWritesAStatus() {
        // FilterReports fills statuses of its own, for a program that stands in the navigator's place.
        noClasses()
                .that()
                .doNotBelongToAnyOf(MeasurementUpdate.class, AidStatus.class, FilterReports.class)
                .should()
                .setFieldWhere(describe(
                        "it is a status's", access -> access.getTargetOwner().isEquivalentTo(AidStatus.class)))
                .orShould()
                .callMethodWhere(describe(
                        "it changes a status",
                        call -> call.getTargetOwner().isEquivalentTo(AidStatus.class)
                                && call.getName().matches("(record|clear).*")))
                .check(PRODUCT);
    }

    private static boolean drivesFilterOrImu(JavaClass type) {
        return List.of(
                        Fusion.class,
                        CoarseAlignment.class,
                        FusionEvents.class,
                        ImuInput.class,
                        InertialTrack.class,
                        Step.class)
                .stream()
                .anyMatch(type::isEquivalentTo);
    }

    private static boolean takesNoResult(JavaMethod method) {
        return method.getModifiers().contains(JavaModifier.PUBLIC)
                && !method.getRawParameterTypes().contains(method.getRawReturnType());
    }

    private static DescribedPredicate<JavaClass> mutableValues() {
        return belongToAnyOf(
                        Vec3.class, Quat.class, Mat3.class, Geodetic.class, State.class, Site.class, Innovation.class)
                .or(describe(
                        "arrays",
                        type -> type.isArray() && !type.getComponentType().isEnum()));
    }
}
