package dev.hilrig.autopilot.mission;

/** The three lists that a vehicle stores, in the order of MAV_MISSION_TYPE. */
public enum PlanPart {
    MISSION("mission"),
    FENCE("fence"),
    RALLY("rally points");

    private final String label;

    PlanPart(String label) {
        this.label = label;
    }

    public static PlanPart of(MissionItem item) {
        if (item.command() >= MissionItem.FENCE_RETURN_POINT && item.command() <= MissionItem.CIRCLE_EXCLUSION) {
            return FENCE;
        }
        return item.command() == MissionItem.RALLY_POINT ? RALLY : MISSION;
    }

    public String label() {
        return label;
    }
}
