package dev.hilrig.doctor;

import dev.hilrig.bridge.BridgeObserver;

/** Checks one aspect of a vehicle, in constant memory. */
interface HealthCheck extends BridgeObserver {
    void report(Diagnosis diagnosis);
}
