package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "sim", description = "Runs a virtual flight controller in real time.")
final class SimCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("sim is not implemented");
    }
}
