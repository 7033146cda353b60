package dev.hilrig.sim.control;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Order;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import java.util.Set;

/**
 * What a kind of vehicle can be asked to do, whatever state it is in.
 *
 * @param axes those about which it can {@link Manoeuvre.Rotate}
 */
public record Envelope(
        String name,
        double minSpeedMS,
        double maxSpeedMS,
        double maxLateralMS2,
        double minRadiusM,
        double maxHeightM,
        Set<Manoeuvre.Axis> axes,
        double maxRateRadS) {
    private static final Set<Manoeuvre.Axis> ALL_AXES = Set.of(Manoeuvre.Axis.values());

    public static final Envelope QUADROTOR =
            new Envelope("quadrotor", 0.1, 20, 7, 1, 5000, Set.of(Manoeuvre.Axis.YAW), Math.PI);
    public static final Envelope FIXED_WING = new Envelope("fixed-wing", 8, 300, 17, 10, 10_000, ALL_AXES, 2 * Math.PI);
    public static final Envelope CAR = new Envelope("car", 0.1, 70, 8, 5, 0, Set.of(), 0);
    public static final Envelope RATE_TABLE = new Envelope("rate table", 0, 0, 0, 0, 0, ALL_AXES, 20 * Math.PI);

    /** Why the vehicle cannot do this, if it cannot. */
    public Optional<String> refusal(Manoeuvre manoeuvre) {
        if (!(durationS(manoeuvre) >= 0)) {
            return Optional.of("a step lasts 0 s or more");
        } else if (manoeuvre instanceof Order) {
            return Optional.of(
                    "the rig's own simulator has no modes, missions or commands; this step needs a SITL, a board in HITL mode or a link");
        } else if (manoeuvre instanceof Manoeuvre.Takeoff takeoff) {
            return flight().or(() -> height(takeoff.heightM()));
        } else if (manoeuvre instanceof Manoeuvre.Land) {
            return flight();
        } else if (manoeuvre instanceof Manoeuvre.GoTo go) {
            return speed(go.speedMS())
                    .or(() -> unless(Double.isFinite(go.northM() + go.eastM()), "needs a place to go to"))
                    .or(() -> unless(
                            Double.isNaN(go.headingRad()) || equals(QUADROTOR),
                            "points where it goes, and takes no heading"))
                    .or(() -> Double.isNaN(go.heightM()) || (go.heightM() == 0 && maxHeightM == 0)
                            ? Optional.empty()
                            : flight().or(() -> height(go.heightM())));
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return speed(cruise.speedMS()).or(() -> unless(!Double.isInfinite(cruise.courseRad()), "needs a course"));
        } else if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return speed(circle.speedMS()).or(() -> radius(circle));
        } else if (manoeuvre instanceof Manoeuvre.Rotate rotate) {
            return rotation(rotate);
        } else if (manoeuvre instanceof Manoeuvre.UseOdometry) {
            return unless(equals(QUADROTOR), "cannot steer by ODOMETRY; the quadrotor can");
        }
        return Optional.empty();
    }

    /** How long a manoeuvre is told to last; infinite for one that lasts until it gets somewhere. */
    static double durationS(Manoeuvre manoeuvre) {
        if (manoeuvre instanceof Manoeuvre.Wait wait) {
            return wait.durationS();
        } else if (manoeuvre instanceof Manoeuvre.Circle circle) {
            return circle.durationS();
        } else if (manoeuvre instanceof Manoeuvre.Cruise cruise) {
            return cruise.durationS();
        }
        return manoeuvre instanceof Manoeuvre.Weave weave ? weave.durationS() : Double.POSITIVE_INFINITY;
    }

    private Optional<String> flight() {
        return unless(maxHeightM > 0, "does not fly");
    }

    private Optional<String> height(double heightM) {
        return unless(
                heightM >= 0.5 && heightM <= maxHeightM, "flies at heights of 0.5 to " + plain(maxHeightM) + " m");
    }

    private Optional<String> speed(double speedMS) {
        return unless(maxSpeedMS > 0, "does not travel; it can wait, rotate and weave")
                .or(() -> unless(
                        speedMS >= minSpeedMS && speedMS <= maxSpeedMS,
                        "moves at " + plain(minSpeedMS) + " to " + plain(maxSpeedMS) + " m/s"));
    }

    private Optional<String> radius(Manoeuvre.Circle circle) {
        double leastM = Math.max(minRadiusM, circle.speedMS() * circle.speedMS() / maxLateralMS2);
        return unless(
                circle.radiusM() >= leastM,
                "needs a radius of at least " + plain(Math.ceil(leastM)) + " m at " + plain(circle.speedMS()) + " m/s");
    }

    private Optional<String> rotation(Manoeuvre.Rotate rotate) {
        return unless(
                        axes.contains(rotate.axis()),
                        axes.isEmpty() ? "cannot rotate on the spot" : "rotates only in yaw")
                .or(() -> unless(Double.isFinite(rotate.angleRad()), "needs an angle to rotate by"))
                .or(() -> unless(
                        rotate.rateRadS() > 0 && rotate.rateRadS() <= maxRateRadS,
                        "rotates at more than 0 and up to " + plain(Math.toDegrees(maxRateRadS)) + " deg/s"));
    }

    private Optional<String> unless(boolean allowed, String limit) {
        return allowed ? Optional.empty() : Optional.of("the " + name + " " + limit);
    }

    private static String plain(double value) {
        return new BigDecimal(value, new MathContext(5)).stripTrailingZeros().toPlainString();
    }
}
