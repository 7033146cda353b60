package dev.hilrig.junit;

import dev.hilrig.config.UserPaths;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.ExtensionContext.Namespace;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolver;

/**
 * Gives a test, and its {@code @BeforeEach} methods, a {@link Rig}, and ends what the test left running.
 *
 * <p>These configuration parameters, or system properties, apply to every scenario:
 *
 * <ul>
 *   <li>{@code hilrig.link}: run on this link in place of the scenario's source
 *   <li>{@code hilrig.filter}: use this filter in place of the one that the scenario names
 *   <li>{@code hilrig.allowArming}: {@code true} lets steps arm a vehicle that is not known to be simulated
 *   <li>{@code hilrig.out}: where the reports and tlogs of failed runs are kept; {@code target/hilrig} by default
 *   <li>{@code hilrig.keep}: {@code true} keeps the tlog and a CSV of the signals of every run, even if it passes
 * </ul>
 */
public final class HilRig implements ParameterResolver, AfterEachCallback {
    private static final Namespace NAMESPACE = Namespace.create(HilRig.class);
    private static final Pattern INVOCATION = Pattern.compile("-invocation:#(\\d+)]");

    /** For {@code @ExtendWith}. */
    public HilRig() {}

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        return parameter.getParameter().getType() == Rig.class
                && context.getTestMethod().isPresent();
    }

    @Override
    public Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        return context.getStore(NAMESPACE).getOrComputeIfAbsent(Rig.class, unused -> newRig(context), Rig.class);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        Rig rig = context.getStore(NAMESPACE).remove(Rig.class, Rig.class);
        if (rig != null) {
            rig.end(context.getExecutionException().orElse(null));
        }
    }

    private static Rig newRig(ExtensionContext context) {
        Path out =
                UserPaths.parse(context.getConfigurationParameter("hilrig.out").orElse("target/hilrig"));
        String test = context.getRequiredTestClass().getSimpleName() + "."
                + context.getRequiredTestMethod().getName()
                + invocation(context);
        return new Rig(new JunitRunner(
                context.getConfigurationParameter("hilrig.link").orElse(null),
                context.getConfigurationParameter("hilrig.filter").orElse(null),
                context.getConfigurationParameter("hilrig.allowArming", Boolean::parseBoolean)
                        .orElse(false),
                context.getConfigurationParameter("hilrig.keep", Boolean::parseBoolean)
                        .orElse(false),
                out.resolve(test)));
    }

    /** Such as "-2" for the second invocation of a parameterized test, which must not replace the files of the first. */
    private static String invocation(ExtensionContext context) {
        return INVOCATION
                .matcher(context.getUniqueId())
                .results()
                .map(found -> "-" + found.group(1))
                .collect(Collectors.joining());
    }
}
