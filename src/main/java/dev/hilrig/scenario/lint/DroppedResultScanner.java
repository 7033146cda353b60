package dev.hilrig.scenario.lint;

import com.sun.source.tree.ExpressionStatementTree;
import com.sun.source.tree.LambdaExpressionTree;
import com.sun.source.tree.MemberReferenceTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import com.sun.source.util.TreePathScanner;
import com.sun.source.util.Trees;
import java.util.List;
import java.util.stream.Stream;
import javax.lang.model.element.Element;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Finds, in one class, the calls of hilrig's {@code @CheckReturnValue} methods whose result goes nowhere. */
final class DroppedResultScanner extends TreePathScanner<@Nullable Void, @Nullable Void> {
    /** The annotation's name, which is also Error Prone's word in {@code @SuppressWarnings}. */
    private static final String CHECK = "CheckReturnValue";

    private final Trees trees;

    DroppedResultScanner(Trees trees) {
        this.trees = trees;
    }

    @Override
    public @Nullable Void visitExpressionStatement(ExpressionStatementTree statement, @Nullable Void unused) {
        checkCall(statement.getExpression());
        return super.visitExpressionStatement(statement, null);
    }

    @Override
    public @Nullable Void visitLambdaExpression(LambdaExpressionTree lambda, @Nullable Void unused) {
        if (isConsumer()) {
            checkCall(lambda.getBody());
        }
        return super.visitLambdaExpression(lambda, null);
    }

    @Override
    public @Nullable Void visitMemberReference(MemberReferenceTree reference, @Nullable Void unused) {
        if (isConsumer()) {
            check(getCurrentPath());
        }
        return super.visitMemberReference(reference, null);
    }

    /** As in {@code faults.forEach(scenario::inject)}. Other void lambdas, such as that of assertThrows, drop results on purpose. */
    private boolean isConsumer() {
        return trees.getTypeMirror(getCurrentPath()) instanceof DeclaredType type
                && type.asElement().toString().matches("java\\.util\\.function\\.\\w*Consumer");
    }

    private void checkCall(Tree child) {
        if (child instanceof MethodInvocationTree) {
            check(new TreePath(getCurrentPath(), child));
        }
    }

    private void check(TreePath call) {
        if (trees.getElement(call) instanceof ExecutableElement method && mustBeUsed(method) && !isSuppressed(call)) {
            trees.printMessage(
                    Diagnostic.Kind.WARNING,
                    "[hilrig] the result of " + method.getSimpleName()
                            + "() is dropped, so the call has no effect; use what it returns",
                    call.getLeaf(),
                    call.getCompilationUnit());
        }
    }

    private static boolean mustBeUsed(ExecutableElement method) {
        return method.getReturnType().getKind() != TypeKind.VOID
                && String.valueOf(method.getEnclosingElement()).startsWith("dev.hilrig.")
                && Stream.<Element>iterate(method, each -> each != null, Element::getEnclosingElement)
                        .flatMap(each -> each.getAnnotationMirrors().stream())
                        .anyMatch(annotation ->
                                annotation.getAnnotationType().toString().endsWith("." + CHECK));
    }

    private boolean isSuppressed(TreePath call) {
        for (TreePath path = call; path != null; path = path.getParentPath()) {
            Element element = trees.getElement(path);
            SuppressWarnings suppressed = element == null ? null : element.getAnnotation(SuppressWarnings.class);
            if (suppressed != null && List.of(suppressed.value()).contains(CHECK)) {
                return true;
            }
        }
        return false;
    }
}
