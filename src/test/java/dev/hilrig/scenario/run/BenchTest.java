package dev.hilrig.scenario.run;

import static dev.hilrig.scenario.run.ScenarioRunnerTest.assertVerdict;
import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.autopilot.Manoeuvre;
import dev.hilrig.autopilot.Manoeuvre.Axis;
import dev.hilrig.autopilot.Pilot;
import dev.hilrig.mavlink.DropCounters;
import dev.hilrig.mavlink.FrameSink;
import dev.hilrig.mavlink.message.Odometry;
import dev.hilrig.scenario.Written;
import dev.hilrig.scenario.model.Run;
import dev.hilrig.scenario.model.RunFeed;
import dev.hilrig.scenario.model.RunOptions;
import dev.hilrig.scenario.model.ScenarioSpec;
import dev.hilrig.scenario.model.Source;
import dev.hilrig.scenario.model.VehicleConnection;
import dev.hilrig.scenario.read.Overrides;
import dev.hilrig.scenario.read.ScenarioReader;
import dev.hilrig.scenario.result.RunResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import dev.hilrig.sim.SimSetup;
import dev.hilrig.sim.VehicleKind;
import dev.hilrig.sim.fc.VirtualFlightController;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** A virtual flight controller stands in for a board that the rig knows nothing about, and a rate table for a pair of hands. */
class BenchTest {
    private static final class Board implements Source {
        final List<Double> odometryHeardAtS = new ArrayList<>();
        final Deque<Manoeuvre> turns = new ArrayDeque<>();
        final AtomicReference<CompletableFuture<Boolean>> asked = new AtomicReference<>();
        private final VehicleKind kind;
        private CompletableFuture<Boolean> turning;

        Board(VehicleKind kind, Manoeuvre... turns) {
            this.kind = kind;
            this.turns.addAll(List.of(turns));
        }

        @Override
        public String describe() {
            return "board";
        }

        @Override
        public boolean isRepeatable() {
            return true;
        }

        @Override
        public void check(ScenarioSpec spec) {}

        @Override
        public void play(Run run) {
            AtomicReference<RunFeed> connected = new AtomicReference<>();
            VirtualFlightController board = new VirtualFlightController(
                    SimSetup.defaults().withVehicle(kind),
                    (hostUs, frame) -> connected.get().input().accept(hostUs, frame));
            FrameSink toBoard = (hostUs, frame) -> {
                if (frame.messageId() == Odometry.ID) {
                    odometryHeardAtS.add(connected.get().timeS());
                }
                board.accept(hostUs, frame);
            };
            Pilot pilot = kind == VehicleKind.QUADROTOR ? board.pilot() : null;
            RunFeed feed = run.connect(
                    new VehicleConnection(toBoard, pilot, () -> false, new DropCounters(), Double.POSITIVE_INFINITY));
            connected.set(feed);
            feed.start();
            while (!feed.isDone()) {
                board.step();
                turnWhenAsked(board.pilot());
                feed.tick(board.hostUs());
            }
        }

        /** Returns once the table has made its next turn. */
        void obey(String prompt) {
            CompletableFuture<Boolean> done = new CompletableFuture<>();
            asked.set(done);
            done.join();
        }

        private void turnWhenAsked(Pilot table) {
            if (turning == null) {
                turning = asked.getAndSet(null);
                if (turning != null) {
                    table.begin(turns.removeFirst());
                }
            } else if (table.progress() == Pilot.Progress.DONE) {
                turning.complete(true);
                turning = null;
            }
        }
    }

    private static RunResult play(ScenarioSpec spec, Board board, Consumer<String> prompter) {
        return ScenarioRunner.run(on(board, spec), new RunOptions(1, null, false, prompter));
    }

    private static ScenarioSpec on(Source source, ScenarioSpec s) {
        return new ScenarioSpec(
                s.name(),
                s.location(),
                s.variant(),
                s.arguments(),
                s.fingerprint(),
                source,
                s.against(),
                s.filter(),
                s.estimator(),
                s.tuning(),
                s.sensors(),
                s.rateHz(),
                s.seed(),
                s.steps(),
                s.faults(),
                s.expectations(),
                s.ignoredSettings());
    }

    private static RunResult bench(String name, Board board) {
        return play(
                ScenarioReader.read(Path.of("hil-configs/bench", name), Overrides.NONE)
                        .get(0),
                board,
                board::obey);
    }

    private static Manoeuvre turn(Axis axis, double degrees) {
        return new Manoeuvre.Rotate(axis, Math.toRadians(degrees), Math.toRadians(60));
    }

    private static Board posed(double rollSign) {
        return new Board(
                VehicleKind.RATE_TABLE,
                new Manoeuvre.Wait(1),
                turn(Axis.PITCH, 88),
                turn(Axis.PITCH, -176),
                turn(Axis.PITCH, 88),
                turn(Axis.ROLL, 90 * rollSign),
                turn(Axis.ROLL, -180 * rollSign),
                turn(Axis.ROLL, 90 * rollSign));
    }

    @Test
    void posesPassWhenFollowedAndFailWhenMirrored() {
        assertVerdict(bench("poses.yaml", posed(1)), Verdict.PASS);
        assertVerdict(bench("poses.yaml", posed(-1)), Verdict.FAIL);
    }

    @Test
    void aBoardAtRestStandsStill() {
        assertVerdict(bench("still.yaml", new Board(VehicleKind.RATE_TABLE)), Verdict.PASS);
    }

    @Test
    void aHandledBoardAgreesWithItsAutopilot() {
        Board board = new Board(
                VehicleKind.RATE_TABLE, new Manoeuvre.Wait(1), new Manoeuvre.Weave(10), new Manoeuvre.Wait(1));
        assertVerdict(bench("against-autopilot.yaml", board), Verdict.PASS);
    }

    @Test
    void aPromptThatNobodyAnswersGivesNoVerdict() {
        ScenarioSpec poses = ScenarioReader.read(Path.of("hil-configs/bench/poses.yaml"), Overrides.NONE)
                .get(0);
        RunResult result = play(poses, new Board(VehicleKind.RATE_TABLE), prompt -> {
            throw new IllegalStateException("no terminal");
        });
        assertVerdict(result, Verdict.NO_VERDICT);
        assertThat(VerdictLines.of(result))
                .hasSize(4)
                .anyMatch(line -> line.contains("nobody answered"))
                .anyMatch(line -> line.endsWith("8 of 8 expectations could not be judged"));
    }

    private static List<Double> odometryHeard(String steps, String faults) {
        Board board = new Board(VehicleKind.QUADROTOR);
        play(
                Written.scenario(
                        "source: { sim: quadrotor }", "steps: " + steps, "faults: " + faults, Written.ANY_EXPECTATION),
                board,
                prompt -> {});
        return board.odometryHeardAtS;
    }

    @Test
    void anArmedVehicleGetsNoEstimateOnceAFaultHasStartedEvenAfterItEnds() {
        String glitch = "[{ sensor: gps, fault: glitch, size: 9 m, at: 12 s, for: 1 s }]";
        assertThat(odometryHeard("[wait: 5 s, takeoff: 3 m, wait: 15 s]", glitch))
                .anyMatch(timeS -> timeS > 11.9)
                .allMatch(timeS -> timeS < 12);
        assertThat(odometryHeard("[wait: 20 s]", glitch)).as("disarmed").anyMatch(timeS -> timeS > 19);
    }

    @Test
    void theGuardDoesNotWaitForAHeartbeatWhenAStepArms() {
        assertThat(odometryHeard("[wait: 5.2 s, takeoff: 3 m]", "[{ sensor: gps, fault: glitch, size: 9 m, at: 3 s }]"))
                .anyMatch(timeS -> timeS > 5.1)
                .allMatch(timeS -> timeS < 5.21);
    }

    @Test
    void aRunThatDependsOnWithheldEstimatesHasNoVerdict() {
        String glitch = "faults: [{ sensor: gps, fault: glitch, size: 9 m, at: 4 s }]";
        String tilt = "expect: [{ signal: tilt_error, below: 5 deg, from: 4 s }]";
        assertVerdict(armed(glitch, tilt), Verdict.PASS);
        assertThat(armed(glitch, "expect: [{ signal: odometry_rate, above: 40 Hz, from: 4 s }]")
                        .problems())
                .singleElement()
                .asString()
                .contains("withheld from 4.0 s");
        assertVerdict(
                armed("faults: [{ output: odometry, fault: bias, size: 9 m, at: 4 s }]", tilt), Verdict.NO_VERDICT);
    }

    private static RunResult armed(String faults, String expectations) {
        return play(
                Written.scenario(
                        "source: { sim: quadrotor }", "steps: [wait: 3 s, takeoff: 3 m]", faults, expectations),
                new Board(VehicleKind.QUADROTOR),
                prompt -> {});
    }

    @Test
    void aFaultCannotHideTheArmingFromTheGuard() {
        assertThat(odometryHeard(
                        "[wait: 5 s, takeoff: 3 m, wait: 15 s]", "[{ link: inbound, fault: delay, by: 8 s, at: 4 s }]"))
                .isNotEmpty()
                .allMatch(timeS -> timeS < 5.01);
    }
}
