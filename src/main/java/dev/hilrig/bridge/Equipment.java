package dev.hilrig.bridge;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.autopilot.ParameterValue;
import dev.hilrig.log.UnreadName;
import dev.hilrig.mavlink.Frame;
import dev.hilrig.mavlink.inbound.SensorDecoder;
import dev.hilrig.mavlink.message.Heartbeat;
import dev.hilrig.nav.Navigator;
import dev.hilrig.nav.model.FindingTopic;
import dev.hilrig.nav.model.NavigatorFinding;
import dev.hilrig.sensor.GpsSample;
import dev.hilrig.sensor.Sample;
import dev.hilrig.sensor.Sensor;
import dev.hilrig.sensor.selection.SensorChange;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** What a log or a link tells about the vehicle's sensors. It passes that on to the decoder and the navigator, and reports it. */
public final class Equipment {
    private static final int SUBMARINE = 12;
    private static final int MOST_UNREAD = 32;
    private static final int MOST_EARLY_PARAMETERS = 200;

    private final SensorDecoder sensors;
    private final Vehicle vehicle;
    private final VehicleParameters parameters;
    private final EquipmentRequests requests;
    private final List<NavigatorFinding> changes = new ArrayList<>();
    private final Set<UnreadName> unread = new LinkedHashSet<>();
    private final Set<Sensor> heard = EnumSet.noneOf(Sensor.class);
    private final List<Frame> earlyParameters = new ArrayList<>();
    private long lastImuUs = -1;
    private long elapsedUs;

    Equipment(Navigator navigator, SensorDecoder sensors, Vehicle vehicle, Outbound outbound) {
        this.sensors = sensors;
        this.vehicle = vehicle;
        parameters = new VehicleParameters(navigator, sensors);
        requests = new EquipmentRequests(vehicle, sensors.selection(), parameters, outbound);
        sensors.selection().onChange(this::changed);
        navigator.addFindings(this::findings);
    }

    /** A sentence for each name in the log that hilrig does not know, and that has cost it something so far. */
    public List<String> unreadNames() {
        return unread.stream()
                .filter(name -> name.unlessRead() == null || !heard.contains(name.unlessRead()))
                .map(UnreadName::text)
                .toList();
    }

    void heartbeat(Heartbeat heartbeat) {
        while (!earlyParameters.isEmpty()) {
            parameterValue(earlyParameters.remove(0));
        }
        sensors.setScaledFieldsRaw(vehicle.autopilot() == Autopilot.PX4);
        // PX4 reads every barometer as air, whatever the vehicle.
        if (heartbeat.type == SUBMARINE && vehicle.autopilot() != Autopilot.PX4) {
            sensors.selection().setSubmarine();
        }
    }

    void firmware(String description) {
        if (description.startsWith("ArduSub")) {
            sensors.selection().setSubmarine();
        }
    }

    void loggedParameter(String name, double value) {
        parameters.put(name, value, false);
    }

    /** Takes any sender's PARAM_VALUE. A ground station's log may hold them before the first heartbeat. */
    void parameterValue(Frame frame) {
        String name = knownName(frame);
        if (name.isEmpty()) {
            return;
        }
        if (vehicle.sent(frame)) {
            parameters.put(name, ParameterValue.value(frame, vehicle.autopilot()), true);
        } else if (!vehicle.known() && earlyParameters.size() < MOST_EARLY_PARAMETERS) {
            earlyParameters.add(frame.copy());
        }
    }

    /** Empty for a parameter of no use here. */
    private static String knownName(Frame frame) {
        for (int i = 0; i < VehicleParameters.KNOWN.size(); i++) {
            String name = VehicleParameters.KNOWN.get(i);
            if (ParameterValue.isNamed(frame, name)) {
                return name;
            }
        }
        return "";
    }

    void unread(UnreadName name) {
        if (unread.size() < MOST_UNREAD) {
            unread.add(name);
        }
    }

    /** Takes each sample that has been selected, before any fault. It may change it. */
    void selected(Sample sample) {
        heard.add(sample.sensor());
        if (sample instanceof GpsSample fix) {
            parameters.followReceiver();
            fix.headingRad -= parameters.headingOffsetRad();
        } else if (sample.sensor() == Sensor.IMU) {
            elapsedUs += lastImuUs < 0 ? 0 : Math.max(0, sample.timeUs - lastImuUs);
            lastImuUs = sample.timeUs;
            requests.countImuSample();
        }
    }

    void tick(long hostUs) {
        requests.tick(hostUs);
    }

    void restart() {
        requests.restart();
    }

    private void changed(SensorChange change) {
        double timeS = elapsedUs / 1e6;
        String text = timeS < 1
                ? change.text()
                : String.format(
                        Locale.ROOT, "From %.1f s on, t%s", timeS, change.text().substring(1));
        changes.add(new NavigatorFinding(FindingTopic.SENSOR_CHOICE, change.failure(), timeS, text));
    }

    private List<NavigatorFinding> findings() {
        List<NavigatorFinding> findings = new ArrayList<>(changes);
        findings.addAll(parameters.findings());
        unreadNames().forEach(text -> findings.add(new NavigatorFinding(FindingTopic.UNREAD_NAME, true, 1, text)));
        return findings;
    }
}
