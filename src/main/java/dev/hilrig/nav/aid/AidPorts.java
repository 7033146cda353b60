package dev.hilrig.nav.aid;

import dev.hilrig.nav.fusion.FilterControl;
import dev.hilrig.nav.fusion.FusionHorizon;
import dev.hilrig.nav.fusion.FusionView;
import dev.hilrig.nav.fusion.InnovationMonitor;
import dev.hilrig.nav.fusion.MeasurementUpdate;
import dev.hilrig.nav.model.Tuning;
import java.util.function.Consumer;

/**
 * Everything that an {@link AidingSource} can reach.
 *
 * @param horizon reads the filter's time and the IMU's condition
 * @param view reads the filter's state and uncertainty
 * @param update fuses measurements
 * @param control resets the filter, and declares what is known
 * @param monitor watches velocity and height innovations for divergence
 * @param peers reads what the other sources know
 * @param notices tells the user something at once, in whole sentences
 */
public record AidPorts(
        Tuning tuning,
        FusionHorizon horizon,
        FusionView view,
        MeasurementUpdate update,
        FilterControl control,
        InnovationMonitor monitor,
        AidPeers peers,
        Consumer<String> notices) {}
