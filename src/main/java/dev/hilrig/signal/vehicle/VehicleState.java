package dev.hilrig.signal.vehicle;

import dev.hilrig.math.Geodetic;
import dev.hilrig.signal.VehicleSignals;

/** What a vehicle last said of its mode, its arming, its mission and its home. */
final class VehicleState {
    final HeldValue mode;
    final HeldValue armed;
    final HeldValue landed;
    final HeldValue missionItem;
    final Geodetic home = new Geodetic();

    VehicleState(SignalOutput out) {
        mode = new HeldValue(VehicleSignals.MODE, out);
        armed = new HeldValue(VehicleSignals.ARMED, out);
        landed = new HeldValue(VehicleSignals.LANDED, out);
        missionItem = new HeldValue(VehicleSignals.MISSION_ITEM, out);
    }

    void repeat(double nowS) {
        mode.repeat(nowS);
        armed.repeat(nowS);
        landed.repeat(nowS);
        missionItem.repeat(nowS);
    }
}
