package dev.hilrig.autopilot.drive;

import dev.hilrig.autopilot.Order;
import java.util.function.BooleanSupplier;

/** Carries out an {@link Order.RebootBy}. The pilot cannot, since its time stands still while the board is off. */
public interface RebootRunner {
    /** {@code restarted} says whether the board's clock, before any fault, has started again since this call. */
    void start(Order.RebootBy order, BooleanSupplier restarted);

    /** Stays true if it fails. The runner then ends the run itself. */
    boolean isUnderWay();
}
