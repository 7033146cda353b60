package dev.hilrig.doctor;

import dev.hilrig.bridge.BridgeObserver;

/** Watches one aspect of a vehicle, in constant memory. */
interface HealthCheck extends BridgeObserver {
    void report(Diagnosis diagnosis);
}
