package dev.hilrig.scenario.expect;

import dev.hilrig.signal.ErrorReference;
import dev.hilrig.signal.Signal;
import java.util.List;
import java.util.function.Function;

/**
 * How a run ended.
 *
 * @param complete false if it was cut short
 * @param filterDefects what the filter was seen to do wrong that could explain a failure of a signal
 */
public record RunEnd(
        double timeS, boolean complete, ErrorReference against, Function<Signal, List<String>> filterDefects) {}
