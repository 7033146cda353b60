package dev.hilrig.config;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What engineers and other tools call the things that hilrig has a word for. They serve only as hints. */
final class Synonyms {
    /** Our word, then the others. Where another word stands on two lines, the first that is valid is offered. */
    private static final String TABLE = """
            quadrotor: quad quadcopter quadricopter copter multicopter multirotor drone
            fixed_wing: plane airplane aeroplane aircraft wing fw
            car: rover ugv ground_vehicle
            rate_table: turntable table
            ardupilot: apm arducopter arduplane ardurover
            arducopter: ardupilot apm copter
            sim: simulator simulation vehicle
            log: replay tlog ulog recording
            link: connection serial port
            autopilot: firmware fc fcu flight_controller
            truth: ground_truth
            gyro: gyroscope gyroscopes gyr
            accelerometer: accel acc
            accel: accelerometer acc
            magnetometer: compass mag
            compass: magnetometer mag
            mag: magnetometer compass
            barometer: baro pressure altimeter
            gps: gnss
            tracker: star_tracker
            odometry: odom
            filter: estimator
            name: title label id
            expect: expectations asserts assert assertions checks
            faults: failures
            steps: actions manoeuvres maneuvers
            parameters: params
            set_parameters: params parameters set_param set_params
            arguments: args
            program: executable binary
            home: origin
            latitude: lat
            longitude: lon lng
            altitude: elevation height
            height: altitude alt
            vertical: altitude alt height
            heading: yaw
            course: heading bearing direction track
            yaw: heading
            from: start begin since direction
            to: end until stop
            at: start begin when time from
            for: duration length lasts time
            holds_for: duration for
            within: timeout deadline
            every: period interval
            by: delay latency lag amount
            size: magnitude amplitude amount value offset sigma
            rate: frequency freq probability
            speed: velocity
            velocity: speed
            satellites: sats
            say: message text
            signal: metric
            fault: type kind
            below: under less_than lt
            above: over greater_than more_than gt
            at_most: max maximum le
            at_least: min minimum ge
            mean: average avg
            std: stddev stdev std_dev sigma standard_deviation
            min: minimum lowest
            max: maximum highest peak
            rms: rmse
            wait: sleep pause delay idle hover hold loiter
            takeoff: launch
            goto: fly_to move_to waypoint
            circle: orbit
            rotate: turn spin
            dropout: outage loss lost drop off
            loss: drop dropout packet_loss
            cut: outage disconnect
            freeze: stuck frozen stale
            bias: offset
            ramp: drift
            spike: outlier
            clipping: saturation saturate
            delay: latency lag
            glitch: jump
            disturbance: interference
            reboot: restart reset
            inbound: rx incoming
            outbound: tx outgoing
            out: output
            """;

    private static final Map<String, List<String>> OURS = new HashMap<>();

    static {
        TABLE.lines()
                .map(line -> List.of(line.split(":? ", -1)))
                .forEach(words -> words.stream()
                        .skip(1)
                        .forEach(other -> OURS.computeIfAbsent(other, key -> new ArrayList<>())
                                .add(words.get(0))));
    }

    private Synonyms() {}

    /** Our words for what this normalised word means, the likeliest first. */
    static List<String> of(String word) {
        return OURS.getOrDefault(word, List.of());
    }
}
