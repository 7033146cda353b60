package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "replay", description = "Runs a flight log through the filter.")
final class ReplayCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("replay is not implemented");
    }
}
