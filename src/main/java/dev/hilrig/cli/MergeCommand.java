package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "merge", description = "Joins the shards of a campaign.")
final class MergeCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("merge is not implemented");
    }
}
