package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "run", description = "Runs scenarios and gives a verdict.")
final class RunCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("run is not implemented");
    }
}
