package dev.hilrig.autopilot;

import java.util.List;

/**
 * What a vehicle is asked to report, beyond what the filter needs.
 *
 * @param messageIds to be streamed
 * @param parameters to be read again and again
 * @param firmware whether to ask for its version
 */
public record WantedReports(List<Integer> messageIds, List<String> parameters, boolean firmware) {
    public static final WantedReports NONE = new WantedReports(List.of(), List.of(), false);
}
