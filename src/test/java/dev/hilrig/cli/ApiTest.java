package dev.hilrig.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Programs written against a release keep working, so a line of {@code api.txt} is never changed or removed. */
class ApiTest {
    private static final List<String> API_PACKAGES =
            List.of("dev.hilrig.math", "dev.hilrig.filter", "dev.hilrig.scenario", "dev.hilrig.junit");
    private static final Path PROMISED = Path.of("src/test/resources/released/api.txt");
    private static final Path PRESENT = Path.of("target/api.txt");

    private final List<Class<?>> types = new ClassFileImporter()
            .importUrl(Hilrig.class.getProtectionDomain().getCodeSource().getLocation()).stream()
                    .filter(type -> API_PACKAGES.contains(type.getPackageName()))
                    .<Class<?>>map(JavaClass::reflect)
                    .filter(type -> Modifier.isPublic(type.getModifiers()))
                    .toList();

    @Test
    void allThatIsPromisedIsThereAndNothingIsPublicByAccident() throws IOException {
        SortedSet<String> present = new TreeSet<>(signatures().toList());
        Hilrig.commandLine()
                .getSubcommands()
                .forEach((name, command) -> command.getCommandSpec().options().stream()
                        .flatMap(option -> Stream.of(option.names())
                                .map(flag -> "hilrig " + name + " " + flag + (option.required() ? " (required)" : "")))
                        .forEach(present::add));
        Files.write(PRESENT, present);
        assertThat(present)
                .as("add the new lines of %s to %s", PRESENT, PROMISED)
                .containsExactlyInAnyOrderElementsOf(Files.readAllLines(PROMISED));
    }

    @Test
    void noInternalTypeShowsInASignature() {
        String internalType = "(?s).*dev\\.hilrig\\.(?!(math|filter|scenario|junit)\\.[A-Z]).*";
        assertThat(signatures()).isNotEmpty().noneMatch(line -> line.matches(internalType));
    }

    private Stream<String> signatures() {
        return types.stream()
                .flatMap(type -> Stream.of(
                                // Only newer JDKs print the word.
                                Stream.of(type.toGenericString().replace("sealed ", "")),
                                Stream.of(type.getDeclaredFields()).map(Field::toGenericString),
                                Stream.of(type.getDeclaredConstructors()).map(Constructor::toGenericString),
                                Stream.of(type.getDeclaredMethods()).map(Method::toGenericString))
                        .flatMap(lines -> lines)
                        .filter(line -> line.startsWith("public ") || line.startsWith("protected ")));
    }
}
