package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Geodetic;
import dev.hilrig.math.Vec3;
import java.util.List;

/**
 * The leg of its mission that a vehicle should be on: the straight line from the place that it last flew to, or from where the
 * mission began, to the current item's place. An item without a place leaves the leg as it is.
 */
final class LegTracker {
    private final Geodetic previousFrom = new Geodetic();
    private final Geodetic from = new Geodetic();
    private final Geodetic to = new Geodetic();
    private final LocalFrame aroundVehicle = new LocalFrame();
    private final Vec3 startM = new Vec3();
    private final Vec3 endM = new Vec3();
    private List<PlanPoint> mission = List.of();
    private int item;
    private boolean started;
    private boolean interrupted;
    private boolean turning;

    /** The vehicle holds this mission from now on. */
    void plan(List<PlanPoint> items) {
        if (!items.equals(mission)) {
            mission = items;
            started = false;
        }
    }

    /** The last leg stands until the mission is flown again. */
    void disarmed() {
        interrupted = true;
    }

    /**
     * Follows an armed vehicle through its mission.
     *
     * @param current counted from 1
     * @param flyingIt whether the vehicle is in the mode that flies missions
     */
    void follow(int current, boolean flyingIt, Geodetic position, Geodetic home) {
        if (current < 1 || current > mission.size()) {
            return;
        }
        if (flyingIt && (!started || interrupted)) {
            started = true;
            interrupted = false;
            from.set(position);
            to.set(position);
            item = 0;
        }
        // PX4 leaves that mode for a mission's last item if it is a return. ArduPilot goes back to item 1 when it is
        // done.
        if (started && (flyingIt ? current != item : current > item)) {
            // An item may be over between two reports.
            boolean inOrder = item > 0
                    && current > item
                    && mission.subList(item, current).stream().noneMatch(point -> point.command() == MissionItem.JUMP);
            mission.subList(inOrder ? item : current - 1, current).forEach(point -> headFor(point, home));
            item = current;
        }
    }

    private void headFor(PlanPoint point, Geodetic home) {
        if (point.isFlownTo() || point.command() == MissionItem.RETURN) {
            previousFrom.set(from);
            from.set(to);
            to.set(point.isFlownTo() ? point.place() : home);
            turning = true;
        }
    }

    /** Horizontal; NaN if there is no leg. An autopilot moves on before a corner, so the last leg counts while it is nearer. */
    double distanceM(Geodetic position) {
        if (!started) {
            return Double.NaN;
        }
        aroundVehicle.moveTo(position);
        double currentM = distanceM(from, to);
        double previousM = distanceM(previousFrom, from);
        turning &= !(previousM > currentM);
        return turning ? Math.min(previousM, currentM) : currentM;
    }

    private double distanceM(Geodetic start, Geodetic end) {
        aroundVehicle.toNed(start, startM);
        aroundVehicle.toNed(end, endM);
        double northM = endM.x - startM.x;
        double eastM = endM.y - startM.y;
        double squaredM2 = northM * northM + eastM * eastM;
        double share =
                squaredM2 == 0 ? 0 : Math.max(0, Math.min(1, -(startM.x * northM + startM.y * eastM) / squaredM2));
        return StrictMath.hypot(startM.x + share * northM, startM.y + share * eastM);
    }
}
