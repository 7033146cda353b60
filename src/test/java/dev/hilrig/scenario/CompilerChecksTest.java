package dev.hilrig.scenario;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.errorprone.annotations.CheckReturnValue;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What javac says of a user's code, with nothing but the library on its class path. */
class CompilerChecksTest {
    private static final String SOURCE = """
            import static dev.hilrig.scenario.Faults.*;
            import static dev.hilrig.scenario.Quantity.*;
            import static dev.hilrig.scenario.SignalKeys.*;
            import static java.time.Duration.*;
            import dev.hilrig.scenario.*;
            class User {
                void test(Scenario s, Fault f, Expect e, dev.hilrig.junit.Rig rig) { %s }
            }
            """;

    @TempDir
    Path folder;

    private List<String> compile(String statements) throws IOException {
        Path file = Files.writeString(folder.resolve("User.java"), SOURCE.formatted(statements));
        List<String> options =
                List.of("-proc:none", "-cp", System.getProperty("java.class.path"), "-d", folder.toString());
        JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
        DiagnosticCollector<JavaFileObject> said = new DiagnosticCollector<>();
        try (StandardJavaFileManager files = javac.getStandardFileManager(null, null, null)) {
            javac.getTask(null, files, said, options, null, files.getJavaFileObjects(file))
                    .call();
        }
        return said.getDiagnostics().stream()
                .filter(each -> each.getKind() != Diagnostic.Kind.NOTE)
                .map(each -> each.getKind() + " at line " + each.getLineNumber() + ": " + each.getMessage(Locale.ROOT))
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s = s.waitFor(%s);                | ofSeconds(3)        | metres(3)
            s = s.takeoff(%s);                | metres(3)           | ofSeconds(3)
            e = e.within(%s);                 | ofSeconds(3)        | metres(3)
            e = TILT_ERROR.below(%s);         | degrees(3)          | metres(3)
            e = HORIZONTAL_ERROR.below(%s);   | metres(3)           | 3
            e = %s.is(true);                  | CRASHED             | RESETS
            e = %s.below(1);                  | RESETS              | CRASHED
            f = GYRO.bias(%s);                | degreesPerSecond(1) | degrees(1)
            f = %s.glitch(metres(30));        | GPS                 | BAROMETER
            f = INBOUND.loss(%s);             | percent(20)         | 0.2
            """)
    void theRightKindCompilesAndTheWrongKindDoesNot(String statement, String right, String wrong) throws IOException {
        assertThat(compile(statement.formatted(right))).isEmpty();
        assertThat(compile(statement.formatted(wrong)))
                .singleElement()
                .asString()
                .startsWith("ERROR at line 7");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            s.inject(f);                                  | inject
            f.at("3 s");                                  | at
            e.within(ofSeconds(3));                       | within
            GPS.dropout();                                | dropout
            TILT_ERROR.below(degrees(3));                 | below
            rig.holds(e);                                 | holds
            java.util.List.of(f).forEach(s::inject);      | inject
            java.util.List.of(e).forEach(x -> s.expect(x)); | expect
            class Inner { void add() { s.land(); } }      | land
            """)
    void aDroppedResultIsAWarning(String statement, String method) throws IOException {
        assertThat(compile(statement))
                .singleElement()
                .asString()
                .startsWith("WARNING at line 7")
                .contains("the result of " + method + "() is dropped");
    }

    @Test
    void nothingElseIs() throws IOException {
        assertThat(compile("""
                        rig.verify(s.inject(f));
                        new StringBuilder().append(s);
                        new dev.hilrig.math.Vec3().scale(2);
                        Object all = java.util.stream.Stream.of(f).map(s::inject).toList();
                        org.junit.jupiter.api.Assertions.assertThrows(Exception.class, () -> s.step("{"));
                        class Meant { @SuppressWarnings("CheckReturnValue") void add() { s.land(); } }
                        """)).isEmpty();
    }

    @Test
    void everyBuilderIsMarkedForIdesAndErrorProne() {
        assertThat(List.of(Scenario.class, Fault.class, Expect.class, Faults.class, SignalKey.class))
                .allMatch(type -> type.isAnnotationPresent(CheckReturnValue.class));
    }
}
