package dev.hilrig.bridge;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.ReportPolling;
import dev.hilrig.mavlink.message.CommandLong;
import dev.hilrig.mavlink.message.Gps2Raw;
import dev.hilrig.mavlink.message.ScaledImu;
import dev.hilrig.mavlink.message.ScaledPressure;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.selection.SensorSelection;
import java.util.List;

/**
 * Asks the vehicle for the parameters that describe its sensors, and for its spare sensors. A spare loads the link, so
 * unless that has shown room, it is asked for only when the sensor in use has given nothing new for a while.
 */
final class EquipmentRequests {
    private static final long STALL_US = 2_000_000;
    private static final long RETRY_US = 10_000_000;
    private static final int ATTEMPTS = 2;

    /** By now the main streams have been settled, so an answer about a spare is not taken for one about them. */
    private static final long SETTLED_US = 10_000_000;

    /** A link that has brought this many IMU samples a second is not the limit. */
    private static final double ROOMY_HZ = 150;

    /** A spare gets a rate that takes this share of the link at most. */
    private static final double LINK_SHARE = 0.1;

    private static final double FRAME_BYTES = 50;

    private static final class Spare {
        final Sensor sensor;
        final double hz;
        final int[] messageIds;
        long liveReadings = -1;
        long dueUs;
        int attempts;

        Spare(Sensor sensor, double hz, int... messageIds) {
            this.sensor = sensor;
            this.hz = hz;
            this.messageIds = messageIds;
        }
    }

    private final Spare[] spares = {
        // The compass comes first, so that the IMU's higher rate of the same message stands.
        // That is the most that ArduPilot grants on a plane or a rover.
        new Spare(Sensor.MAGNETOMETER, 10, ScaledImu.SECOND_ID),
        new Spare(Sensor.IMU, 40, ScaledImu.SECOND_ID),
        new Spare(Sensor.BAROMETER, 10, ScaledPressure.SECOND_ID, ScaledPressure.THIRD_ID),
        new Spare(Sensor.GPS, 5, Gps2Raw.GPS2_ID)
    };
    private final CommandLong command = new CommandLong();
    private final Vehicle vehicle;
    private final SensorSelection selection;
    private final VehicleParameters parameters;
    private final Outbound outbound;
    private int parameterTurn;
    private long startUs = -1;
    private long imuSamples;
    private boolean askedForAll;

    EquipmentRequests(Vehicle vehicle, SensorSelection selection, VehicleParameters parameters, Outbound outbound) {
        this.vehicle = vehicle;
        this.selection = selection;
        this.parameters = parameters;
        this.outbound = outbound;
    }

    /** The vehicle is new, or has rebooted and so forgotten what it was asked. */
    void restart() {
        parameterTurn = 0;
        startUs = -1;
        askedForAll = false;
        for (Spare spare : spares) {
            spare.liveReadings = -1;
            spare.attempts = 0;
        }
    }

    void countImuSample() {
        imuSamples++;
    }

    /** The streams that the filter needs come first, so nothing is asked before there is an IMU. */
    void tick(long hostUs) {
        if (!outbound.isOn() || vehicle.autopilot() == Autopilot.GENERIC || !vehicle.clockKnown()) {
            return;
        }
        askForParameter(hostUs);
        askIfThereIsRoom(hostUs);
        for (Spare spare : spares) {
            long live = selection.of(spare.sensor).liveReadings();
            // A submarine's first barometer works, but in its hull. A second receiver may give the heading.
            boolean needed = (spare.sensor == Sensor.BAROMETER && selection.isSubmarine())
                    || (spare.sensor == Sensor.GPS && parameters.hasSecondReceiver());
            // By the vehicle's clock, which stands still with a paused simulator or a cut link.
            long nowUs = vehicle.imuTimeUs();
            if (spare.liveReadings < 0 || (live != spare.liveReadings && !needed)) {
                spare.liveReadings = live;
                spare.dueUs = nowUs + (needed ? 0 : STALL_US);
            } else if (nowUs >= spare.dueUs && spare.attempts < ATTEMPTS) {
                spare.attempts++;
                spare.dueUs = nowUs + RETRY_US;
                ask(hostUs, spare);
            }
        }
    }

    /** Only a spare that is already there shows a fault that is no stall. PX4 changes to its own spares by itself. */
    private void askIfThereIsRoom(long hostUs) {
        long elapsedUs = vehicle.imuTimeUs() - startUs;
        if (askedForAll || vehicle.autopilot() != Autopilot.ARDUPILOT || (startUs >= 0 && elapsedUs < SETTLED_US)) {
            return;
        }
        askedForAll = startUs >= 0 && imuSamples > ROOMY_HZ * elapsedUs / 1e6;
        startUs = vehicle.imuTimeUs();
        imuSamples = 0;
        for (int i = 0; i < spares.length && askedForAll; i++) {
            ask(hostUs, spares[i]);
        }
    }

    /** One at a time, since autopilots queue only a few requests. */
    private void askForParameter(long hostUs) {
        List<String> names = VehicleParameters.namesFor(vehicle.autopilot());
        while (parameterTurn < ATTEMPTS * names.size()) {
            String name = names.get(parameterTurn++ % names.size());
            if (parameters.wants(name)) {
                outbound.send(hostUs, ReportPolling.readOf(name, vehicle.systemId(), vehicle.componentId()));
                return;
            }
        }
    }

    private void ask(long hostUs, Spare spare) {
        boolean keepsFasterImu = spare.sensor == Sensor.MAGNETOMETER
                && (askedForAll || selection.of(Sensor.IMU).unitInUse() > 0);
        double hz = Math.min(spare.hz, LINK_SHARE * outbound.linkBytesPerSecond() / FRAME_BYTES);
        command.command = CommandLong.SET_MESSAGE_INTERVAL;
        command.targetSystem = vehicle.systemId();
        command.targetComponent = vehicle.componentId();
        for (int i = 0; i < spare.messageIds.length && !keepsFasterImu; i++) {
            command.params[0] = spare.messageIds[i];
            command.params[1] = 1000 * Math.ceil(1000 / hz);
            outbound.send(hostUs, command);
        }
    }
}
