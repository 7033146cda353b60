package dev.hilrig.scenario.lint;

import com.sun.source.util.JavacTask;
import com.sun.source.util.Plugin;
import com.sun.source.util.TaskEvent;
import com.sun.source.util.TaskListener;
import com.sun.source.util.TreePath;
import com.sun.source.util.Trees;

/**
 * Makes javac warn of a builder's dropped result, which would leave a scenario without the fault or expectation that its author
 * sees in it. javac has no such lint, and starts this one when it finds the library's service file.
 */
public final class DroppedResultPlugin implements Plugin {
    @Override
    public String getName() {
        return "hilrig";
    }

    @Override
    public boolean autoStart() {
        return true;
    }

    @Override
    public void init(JavacTask task, String... arguments) {
        task.addTaskListener(new TaskListener() {
            @Override
            public void finished(TaskEvent event) {
                if (event.getKind() == TaskEvent.Kind.ANALYZE && event.getTypeElement() != null) {
                    Trees trees = Trees.instance(task);
                    TreePath type = trees.getPath(event.getTypeElement());
                    if (type != null) {
                        new DroppedResultScanner(trees).scan(type, null);
                    }
                }
            }
        });
    }
}
