package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "doctor", description = "Says what a link or a log holds, and what to do about it.")
final class DoctorCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("doctor is not implemented");
    }
}
