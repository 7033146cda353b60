package dev.hilrig.autopilot.mission;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.hilrig.autopilot.Autopilot;
import dev.hilrig.config.InputException;
import dev.hilrig.math.Geodetic;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FlightPlanTest {
    private static final Geodetic HOME = Geodetic.ofDegrees(-35.36, 149.16, 584);

    private static final String PLAN = """
            {"fileType": "Plan",
             "geoFence": {"version": 2,
               "circles": [{"circle": {"center": [-35.3, 149.1], "radius": 80.5}, "inclusion": false}],
               "polygons": [{"inclusion": true, "polygon": [[-35.0, 149.0], [-36.0, 149.0], [-36.0, 150.0]]}]},
             "rallyPoints": {"points": [[-35.4, 149.2, 25]], "version": 2},
             "mission": {"plannedHomePosition": [-35.36, 149.16, 584], "items": [
               {"type": "SimpleItem", "command": 22, "frame": 3, "doJumpId": 1, "params": [0, 0, 0, null, 0, 0, 20]},
               {"type": "ComplexItem", "complexItemType": "survey", "TransectStyleComplexItem": {"Items": [
                 {"command": 16, "frame": 3, "doJumpId": 7, "params": [0, 0, 0, null, -35.37, 149.17, 20]}]}},
               {"type": "SimpleItem", "command": 177, "frame": 2, "doJumpId": 9, "params": [7, 2, 0, 0, 0, 0, 0]},
               {"type": "SimpleItem", "command": 21, "frame": 3, "doJumpId": 10, "params": [0, 0, 0, null, 0, 0, 0]}]}}
            """;

    private static final String WAYPOINTS = """
            QGC WPL 110
            0\t1\t0\t16\t0\t0\t0\t0\t-35.36\t149.16\t584.0\t1
            1\t0\t3\t22\t0\t0\t0\t0\t0\t0\t20.000000\t1
            2\t0\t3\t16\t0\t0\t0\t0\t-35.37\t149.17\t20\t1
            3\t0\t3\t177\t2\t2\t0\t0\t0\t0\t0\t1
            4\t0\t3\t21\t0\t0\t0\t0\t0\t0\t0\t1
            """;

    private static List<MissionItem> mission(String text, Autopilot autopilot) {
        return FlightPlan.read("f", text).itemsFor(PlanPart.MISSION, autopilot, HOME);
    }

    @ParameterizedTest
    @ValueSource(strings = {PLAN, WAYPOINTS})
    void arduPilotGetsHomeFirstAndNoNan(String text) {
        List<MissionItem> items = mission(text, Autopilot.ARDUPILOT);
        assertThat(items).extracting(MissionItem::command).containsExactly(16, 22, 16, 177, 21);
        assertThat(items.get(0).param(7)).isEqualTo(584);
        assertThat(items.get(1).params()).containsExactly(0.0, 0.0, 0.0, 0.0, 0.0, 0.0, 20.0);
        assertThat(items.get(3).param(1)).as("the jump's sequence number").isEqualTo(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {PLAN, WAYPOINTS})
    void px4GetsAPlaceForTakeOffAndLandingAndCountsFromZero(String text) {
        List<MissionItem> items = mission(text, Autopilot.PX4);
        assertThat(items).extracting(MissionItem::command).containsExactly(22, 16, 177, 21);
        assertThat(items).extracting(MissionItem::frame).containsExactly(3, 3, 2, 3);
        assertThat(items.get(0).param(5)).isCloseTo(-35.36, within(1e-9));
        assertThat(items.get(2).param(1)).isEqualTo(1);
        assertThat(items.get(3).param(6)).isEqualTo(149.17);
    }

    @Test
    void aPlanHasItsFenceRallyPointsAndHome() {
        FlightPlan plan = FlightPlan.read("f", PLAN);
        assertThat(plan.itemsFor(PlanPart.FENCE, Autopilot.PX4, HOME))
                .extracting(item -> item.command() + " " + item.param(1))
                .containsExactly("5001 3.0", "5001 3.0", "5001 3.0", "5004 80.5");
        assertThat(plan.itemsFor(PlanPart.RALLY, Autopilot.ARDUPILOT, HOME))
                .containsExactly(MissionItem.of(5100, 3, 0, 0, 0, 0, -35.4, 149.2, 25));
        assertThat(plan.plannedHome()).hasToString(HOME.toString());
    }

    @Test
    void filesReadTheSameHoweverTheyWereSaved() {
        List<MissionItem> table = FlightPlan.read("f", WAYPOINTS).items();
        for (String saved : List.of(
                WAYPOINTS.replace("\t", "  "),
                WAYPOINTS.replace("\t", ","),
                WAYPOINTS.replace(".", ","),
                WAYPOINTS.replace("\t", ";").replace(".", ","),
                WAYPOINTS.replace("\n", " \t\n\n"),
                "# notes\n" + WAYPOINTS.strip(),
                WAYPOINTS.replace("\n4\t", "\n9\t"))) {
            assertThat(FlightPlan.read("f", saved).items()).as(saved).isEqualTo(table);
        }
        for (String saved : List.of(PLAN.replaceAll("\\s", ""), PLAN.replaceAll("(?m)^ +", "\t"))) {
            assertThat(FlightPlan.read("f", saved).items())
                    .as(saved)
                    .isEqualTo(FlightPlan.read("f", PLAN).items());
        }
    }

    @Test
    void aPlaceThatIsMeasuredFromHomeLandsWhereGeodesyPutsIt() {
        MissionItem item = MissionItem.of(16, 3, 0, 0, 0, 0, 1000, -1000, 10).measuredFromHome();
        MissionItem placed = new FlightPlan(List.of(item), null)
                .itemsFor(PlanPart.MISSION, Autopilot.PX4, Geodetic.ofDegrees(45, 10, 0))
                .get(0);
        // At 45 degrees, a degree of latitude is 111,132 m long and one of longitude 78,847 m.
        assertThat(placed.param(5)).isCloseTo(45 + 1000 / 111_132.0, within(1e-7));
        assertThat(placed.param(6)).isCloseTo(10 - 1000 / 78_847.0, within(1e-7));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "QGC WPL 110 | WPL | f:1: this is neither",
                "149.17\t20\t1 | 149.17\t20 | f:4: a waypoint has 12 columns",
                "-35.37 | -135.37 | f:4: latitude -135.37",
                "3\t0\t3\t177 | 1\t0\t3\t177 | f:5: item 1 cannot come after item 2",
                "20.000000 | 2o | f:3: \"2o\" is not a number"
            })
    void aBrokenTableIsRefusedAtItsLine(String good, String bad, String complaint) {
        assertThatThrownBy(() -> FlightPlan.read("f", WAYPOINTS.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(complaint);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "[7, 2, | [8, 2, | f:10: this jump goes to an item",
                "TransectStyleComplexItem | Layers | f:8: the file does not hold the waypoints",
                ", [-36.0, 150.0]] | ] | f:4: a fence needs at least three",
                "0, 0, 20]} | 0, 20]} | f:7: \"params\" should hold 7"
            })
    void aBrokenPlanIsRefusedAtItsLine(String good, String bad, String complaint) {
        assertThatThrownBy(() -> FlightPlan.read("f", PLAN.replace(good, bad)))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith(complaint);
    }

    @Test
    void aHeightOfZeroKeepsPx4AsHighAsItWas() {
        FlightPlan plan = FlightPlan.read("m.txt", """
                QGC WPL 110
                0 1 0 16 0 0 0 0 45 10 100 1
                1 0 3 22 0 0 0 0 0 0 20 1
                2 0 3 16 0 0 0 0 45.001 10 0 1
                3 0 3 21 0 0 0 0 0 0 0 1
                """);
        Geodetic home = Geodetic.ofDegrees(45, 10, 100);

        assertThat(plan.itemsFor(PlanPart.MISSION, Autopilot.PX4, home))
                .extracting(item -> item.param(7))
                .containsExactly(20.0, 20.0, 0.0);
        assertThat(plan.itemsFor(PlanPart.MISSION, Autopilot.ARDUPILOT, home))
                .extracting(item -> item.param(7))
                .containsExactly(100.0, 20.0, 0.0, 0.0);
    }
}
