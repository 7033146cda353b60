package dev.hilrig.cli;

import dev.hilrig.config.InputException;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;

@Command(name = "bridge", description = "Estimates from a vehicle's sensors, and sends back ODOMETRY and ATTITUDE.")
final class BridgeCommand implements Callable<Integer> {
    @Override
    public Integer call() {
        throw new InputException("bridge is not implemented");
    }
}
