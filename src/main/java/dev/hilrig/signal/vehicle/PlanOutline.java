package dev.hilrig.signal.vehicle;

import dev.hilrig.autopilot.mission.MissionItem;
import dev.hilrig.earth.LocalFrame;
import dev.hilrig.math.Vec3;
import dev.hilrig.signal.PlanShape;
import java.util.ArrayList;
import java.util.List;

/** Lays a vehicle's plan out on the map of its ground tracks. */
final class PlanOutline {

    private PlanOutline() {}

    static List<PlanShape> of(PlanObserver plan, LocalFrame map) {
        List<PlanShape> shapes = new ArrayList<>();
        List<PlanPoint> fence = plan.fence();
        int at = 0;
        while (at < fence.size()) {
            PlanPoint first = fence.get(at);
            int command = first.command();
            boolean polygon = command == MissionItem.POLYGON_INCLUSION || command == MissionItem.POLYGON_EXCLUSION;
            int corners = polygon ? Math.max(1, Math.min((int) first.size(), fence.size() - at)) : 1;
            if (command >= MissionItem.POLYGON_INCLUSION && command <= MissionItem.CIRCLE_EXCLUSION) {
                PlanShape.ShapeKind part =
                        command == MissionItem.POLYGON_INCLUSION || command == MissionItem.CIRCLE_INCLUSION
                                ? PlanShape.ShapeKind.KEEP_IN
                                : PlanShape.ShapeKind.KEEP_OUT;
                shapes.add(shape(part, fence.subList(at, at + corners), polygon ? 0 : first.size(), map));
            }
            at += corners;
        }
        shapes.add(shape(
                PlanShape.ShapeKind.MISSION,
                plan.mission().stream().filter(PlanPoint::isFlownTo).toList(),
                0,
                map));
        shapes.add(shape(PlanShape.ShapeKind.RALLY, plan.rallyPoints(), 0, map));
        return shapes.stream()
                .filter(shape -> shape.northsM().length > 0 && shape.radiusM() >= 0 && Double.isFinite(shape.radiusM()))
                .toList();
    }

    private static PlanShape shape(PlanShape.ShapeKind part, List<PlanPoint> points, double radiusM, LocalFrame map) {
        List<Vec3> nedM = points.stream()
                .filter(PlanPoint::hasPlace)
                .map(point -> map.toNed(point.place(), new Vec3()))
                .toList();
        return new PlanShape(
                part,
                nedM.stream().mapToDouble(each -> each.x).toArray(),
                nedM.stream().mapToDouble(each -> each.y).toArray(),
                radiusM);
    }
}
