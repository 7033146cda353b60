package dev.hilrig.scenario;

import static dev.hilrig.scenario.Quantity.baud;
import static dev.hilrig.scenario.Quantity.degrees;
import static dev.hilrig.scenario.Quantity.degreesPerSecond;
import static dev.hilrig.scenario.Quantity.gauss;
import static dev.hilrig.scenario.Quantity.hertz;
import static dev.hilrig.scenario.Quantity.metres;
import static dev.hilrig.scenario.Quantity.metresPerSecond;
import static dev.hilrig.scenario.Quantity.metresPerSecondSquared;
import static dev.hilrig.scenario.Quantity.microteslas;
import static dev.hilrig.scenario.Quantity.pascals;
import static dev.hilrig.scenario.Quantity.percent;
import static dev.hilrig.scenario.Quantity.radians;
import static dev.hilrig.scenario.Quantity.radiansPerSecond;
import static dev.hilrig.scenario.SignalKeys.CRASHED;
import static dev.hilrig.scenario.SignalKeys.HEADING_VALID;
import static dev.hilrig.scenario.SignalKeys.HORIZONTAL_ERROR;
import static dev.hilrig.scenario.SignalKeys.IMU_GAP;
import static dev.hilrig.scenario.SignalKeys.RESETS;
import static dev.hilrig.scenario.SignalKeys.SPEED;
import static dev.hilrig.scenario.SignalKeys.TILT_ERROR;
import static dev.hilrig.scenario.SignalKeys.YAW;
import static dev.hilrig.scenario.SimulatedVehicle.QUADROTOR;
import static java.time.Duration.ofMillis;
import static java.time.Duration.ofSeconds;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.config.YamlNode;
import dev.hilrig.scenario.model.Bounds;
import dev.hilrig.scenario.model.FaultKind;
import dev.hilrig.scenario.model.FaultSpec;
import dev.hilrig.scenario.model.FaultTarget;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Statistic;
import dev.hilrig.scenario.read.BuilderAccess;
import dev.hilrig.scenario.read.ExpectationReader;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalCatalog;
import dev.hilrig.sim.VehicleKind;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.time.Duration;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.LongRange;
import org.junit.jupiter.api.Test;

/** The typed builders give the model that YAML gives, and their constants keep in step with the catalogues. */
class TypedBuildersTest {
    private static final Scenario AT_REST = Scenario.simulate(QUADROTOR).waitFor(ofSeconds(60));

    /** A value of each type that a bound or a fault takes. */
    private static final Map<Type, Object> SAMPLES = Stream.of(
                    metres(2),
                    metresPerSecond(2),
                    metresPerSecondSquared(2),
                    degrees(2),
                    degreesPerSecond(2),
                    gauss(2),
                    pascals(2),
                    hertz(2),
                    baud(9600),
                    percent(2),
                    ofSeconds(2),
                    2,
                    true)
            .collect(Collectors.toMap(
                    value -> value instanceof Number ? Number.class : value.getClass(), value -> value));

    private static ScenarioSpec read(Scenario scenario) {
        return ScenarioReader.read(BuilderAccess.ofScenario(scenario), Overrides.NONE)
                .get(0);
    }

    private static Bounds boundsOf(Expect expectation) {
        YamlNode item = BuilderAccess.ofExpectation(expectation);
        return ExpectationReader.bounds(item, ExpectationReader.signal(item.require("signal")));
    }

    private static FaultSpec specOf(Fault fault) {
        return specOf(AT_REST, fault);
    }

    private static FaultSpec specOf(Scenario base, Fault fault) {
        return read(base.inject(fault).expect(TILT_ERROR.below(degrees(3))))
                .faults()
                .get(0);
    }

    @Test
    void theyBuildTheModelThatYamlDoes() {
        Scenario built = Scenario.simulate(QUADROTOR)
                .waitFor(ofSeconds(10))
                .takeoff(metres(20))
                .circle(metres(30), metresPerSecond(8), ofSeconds(90))
                .goTo(metres(50), metres(-5), metresPerSecond(4))
                .cruise(metresPerSecond(6), Duration.ofMinutes(1))
                .land()
                .inject(Faults.GPS.dropout().named("outage").at(ofSeconds(60)).lasting(ofSeconds(15)))
                .inject(Faults.GPS.glitch(metres(1), metres(2), metres(3)).after("outage"))
                .inject(Faults.GYRO
                        .spike(degreesPerSecond(9))
                        .every(ofMillis(500))
                        .during("cruise"))
                .inject(Faults.BAROMETER_HEIGHT.ramp(metres(7)).over(ofSeconds(4)))
                .inject(Faults.INBOUND.bursts(percent(20), ofMillis(50)))
                .expect(TILT_ERROR.below(degrees(3)).within(ofSeconds(5)).holdsFor(ofSeconds(30)))
                .expect(HORIZONTAL_ERROR
                        .atMost(metres(4))
                        .statistic(WindowStatistic.RMS)
                        .from(ofSeconds(20)))
                .expect(SPEED.above(metresPerSecond(1))
                        .percentile(99.9)
                        .to(ofSeconds(80))
                        .maxGap(ofSeconds(3)))
                .expect(YAW.between(degrees(350), degrees(10)))
                .expect(RESETS.atLeast(1))
                .expect(HEADING_VALID.isNot(false))
                .expect(CRASHED.is(false))
                .expect(Expect.signal("position_valid").is("true"))
                .expect(Expect.signal("crashed").isNot("true"));

        assertThat(read(built))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .ignoringFieldsMatchingRegexes(".*location", ".*text", "name", "arguments", "fingerprint", "tuning")
                .isEqualTo(Written.scenario("""
                        source: { sim: quadrotor }
                        steps:
                          - wait: 10 s
                          - takeoff: 20 m
                          - circle: { radius: 30 m, speed: 8 m/s, for: 90 s }
                          - goto: { north: 50 m, east: -5 m, speed: 4 m/s }
                          - cruise: { speed: 6 m/s, for: 1 min }
                          - land
                        faults:
                          - { name: outage, sensor: gps, fault: dropout, at: 60 s, for: 15 s }
                          - { sensor: gps, fault: glitch, north: 1 m, east: 2 m, down: 3 m, after: outage }
                          - { sensor: gyro, fault: spike, size: 9 deg/s, every: 500 ms, during: cruise }
                          - { sensor: barometer, fault: ramp, size: 7 m, over: 4 s }
                          - { link: inbound, fault: bursts, rate: 20 %, length: 50 ms }
                        expect:
                          - { signal: tilt_error, below: 3 deg, within: 5 s, holds_for: 30 s }
                          - { signal: horizontal_error, at_most: 4 m, statistic: rms, from: 20 s }
                          - { signal: speed, above: 1 m/s, statistic: p99.9, to: 80 s, max_gap: 3 s }
                          - { signal: yaw, at_least: 350 deg, at_most: 10 deg }
                          - { signal: resets, at_least: 1 }
                          - { signal: heading_valid, is_not: false }
                          - { signal: crashed, is: false }
                          - { signal: position_valid, is: true }
                          - { signal: crashed, is_not: true }
                        """));
    }

    @Test
    @SuppressWarnings("unchecked")
    void everySignalHasAConstantOfItsNameAndDimension() throws IllegalAccessException {
        List<String> names = new ArrayList<>();
        for (Field field : SignalKeys.class.getFields()) {
            Object key = field.get(null);
            Object sample = SAMPLES.get(((ParameterizedType) field.getGenericType()).getActualTypeArguments()[0]);
            names.add(key.toString());
            assertThat(key).hasToString(field.getName().toLowerCase(Locale.ROOT));
            assertThat(key instanceof SignalKey.OfAmount)
                    .as(field.getName())
                    .isEqualTo(SignalCatalog.STANDARD.named(key.toString()).type() == Signal.ValueType.NUMBER);
            // The reader refuses a bound of another dimension.
            Bounds bounds = boundsOf(
                    key instanceof SignalKey.OfAmount
                            ? ((SignalKey.OfAmount<Object>) key).atLeast(sample)
                            : ((SignalKey.OfState<Object>) key)
                                    .is(key == SignalKeys.MODE || key == SignalKeys.COMMAND_RESULT ? "land" : sample));
            assertThat(bounds.low()).as(field.getName()).isGreaterThan(key == SignalKeys.COMMAND_RESULT ? -1 : 0);
        }
        assertThat(names)
                .as("the constants in SignalKeys")
                .containsExactlyInAnyOrderElementsOf(SignalCatalog.STANDARD.listed().stream()
                        .map(Signal::key)
                        .toList());
    }

    @Test
    void theFaultsOnOfferAreExactlyThoseThatTheReaderTakes() throws ReflectiveOperationException {
        Set<String> offered = new TreeSet<>();
        for (Field field : Faults.class.getFields()) {
            for (Method method : field.getType().getMethods()) {
                if (method.getReturnType() == Fault.class) {
                    Object[] arguments = Stream.of(method.getGenericParameterTypes())
                            .map(type ->
                                    type == int.class ? (Object) 2 : SAMPLES.get(resolve(type, field.getGenericType())))
                            .toArray();
                    Fault fault = (Fault) method.invoke(field.get(null), arguments);
                    Scenario base = Set.of("COMMANDS", "RC", "MOTOR", "BATTERY").contains(field.getName())
                            ? Scenario.sitl("px4")
                                    .set("source: { physics: rig }")
                                    .waitFor(ofSeconds(60))
                            : AT_REST.set("sensors: vio-gps");
                    FaultSpec spec =
                            specOf(base, method.getName().equals("clockJump") ? fault : fault.lasting(ofSeconds(5)));
                    assertThat(field.getName()).startsWith(spec.target().name());
                    assertThat(method.getName())
                            .isEqualToIgnoringCase(spec.kind().name().replace("_", ""));
                    offered.add(spec.target() + " " + spec.kind());
                }
            }
        }
        assertThat(offered)
                .containsExactlyInAnyOrderElementsOf(Stream.of(FaultTarget.values())
                        .flatMap(target -> FaultKind.of(target).stream().map(kind -> target + " " + kind))
                        .toList());
    }

    @Test
    void everyVehicleAndStatisticHasAConstant() {
        assertThat(Stream.of(SimulatedVehicle.values()).map(Enum::name))
                .containsExactlyInAnyOrderElementsOf(
                        Stream.of(VehicleKind.values()).map(Enum::name).toList());
        assertThat(Stream.of(WindowStatistic.values())
                        .map(each ->
                                read(AT_REST.expect(TILT_ERROR.below(degrees(3)).statistic(each))))
                        .map(spec -> spec.expectations().get(0).statistic().kind()))
                .containsExactlyInAnyOrderElementsOf(EnumSet.complementOf(EnumSet.of(Statistic.Reduction.EVERY_VALUE)));
    }

    @Test
    void otherUnitsAreConverted() {
        assertThat(boundsOf(TILT_ERROR.atMost(radians(0.5))).high()).isEqualTo(0.5);
        assertThat(specOf(Faults.GYRO.bias(radiansPerSecond(0.25))).size().x()).isEqualTo(0.25);
        assertThat(specOf(Faults.MAGNETOMETER.bias(microteslas(50))).size().x()).isCloseTo(0.5, within(1e-12));
    }

    @Property(seed = "1", tries = 300)
    void aDurationKeepsItsValue(@ForAll @LongRange(min = 0, max = 1_000_000_000_000_000L) long nanos) {
        assertThat(boundsOf(IMU_GAP.atMost(Duration.ofNanos(nanos))).high())
                .isCloseTo(nanos / 1e9, within(nanos * 1e-24));
    }

    @Property(seed = "1", tries = 300)
    void aQuantityKeepsEveryDigit(@ForAll long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double value = random.nextDouble(-1, 1) * Math.pow(10, random.nextInt(-30, 9));
        assertThat(boundsOf(HORIZONTAL_ERROR.atMost(metres(value))).high()).isEqualTo(value);
    }

    @Test
    void whatTheCompilerCannotSeeIsRefusedAtItsLine() {
        int line = new Throwable().getStackTrace()[0].getLineNumber();
        Fault tooMuch = Faults.INBOUND.loss(percent(120));
        assertThatThrownBy(() -> metres(Double.NaN))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessage("TypedBuildersTest.java:" + (line + 2) + ": NaN is not a finite number");
        assertThatThrownBy(() -> specOf(tooMuch)).hasMessageStartingWith("TypedBuildersTest.java:" + (line + 1) + ": ");
    }

    /** The class that a parameter stands for in a constant of type {@code owner}. Subclasses keep the order of type variables. */
    private static Type resolve(Type parameter, Type owner) {
        if (!(parameter instanceof TypeVariable<?> variable)) {
            return parameter;
        }
        Type generic = owner instanceof Class<?> plain ? plain.getGenericSuperclass() : owner;
        int index =
                List.of(variable.getGenericDeclaration().getTypeParameters()).indexOf(variable);
        return ((ParameterizedType) generic).getActualTypeArguments()[index];
    }
}
