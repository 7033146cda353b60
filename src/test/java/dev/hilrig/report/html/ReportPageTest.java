package dev.hilrig.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import dev.hilrig.campaign.Campaigns;
import dev.hilrig.signal.Event;
import dev.hilrig.signal.Signal;
import dev.hilrig.signal.SignalCatalog;
import dev.hilrig.signal.SignalRecording;
import dev.hilrig.signal.Signals;
import dev.hilrig.signal.Track;
import dev.hilrig.signal.vehicle.MissionSignalsTest;
import dev.hilrig.testing.Browser;
import dev.hilrig.testing.Cli;
import dev.hilrig.testing.Flights;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

class ReportPageTest {
    private static final String PLOTS =
            "[...document.querySelectorAll('.plots figure')].map(figure => figure.plot).filter(Boolean)";

    private static Browser browser;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        browser = new Browser();
    }

    @AfterAll
    static void stop() {
        if (browser != null) {
            browser.close();
        }
    }

    @AfterEach
    void nothingWentWrongAndNothingWasFetched() {
        assertThat(browser.console()).isEmpty();
        assertThat(browser.value("performance.getEntriesByType('resource').length"))
                .isEqualTo(0L);
        assertThat(browser.texts("img")).isEmpty();
    }

    @Test
    void aFailedCampaignShowsItsVerdictMarginsAndLinkedPlots() {
        Campaigns.run(
                Campaigns.standing(folder.resolve("a.yaml"), Campaigns.HOSTILE, "1 mm", ""), folder, "--seeds", 2);
        open(1280, false);

        assertThat(browser.texts("h1, h2")).containsExactly("FAIL", Campaigns.HOSTILE);
        assertThat(browser.texts(".margin strong"))
                .satisfiesExactly(
                        tilt -> assertThat(tilt).matches("margin [\\d.]+\u00a0deg"),
                        position -> assertThat(position).matches("missed by [\\d.]+\u00a0m"));
        assertThat(browser.texts("h3"))
                .contains(
                        "Average NEES and NIS",
                        "Worst seeds",
                        "Errors",
                        "Ground track",
                        "Innovations against their gates",
                        "Estimated biases");
        assertThat(browser.find(".zoom").getText()).contains("fault", "a.yaml:10 failed at 3.0 s");

        WebElement plot = browser.find(".plots .u-over");
        browser.value("document.querySelector('.plots .u-over').scrollIntoView({block: 'center'})");
        new Actions(browser.driver())
                .moveToElement(plot)
                .clickAndHold()
                .moveByOffset(plot.getSize().width / 4, 0)
                .release()
                .perform();
        browser.waitUntil(PLOTS + ".length > 20 && " + PLOTS
                + ".every(p => Math.abs(p.scales.x.min - 4) < 0.2 && Math.abs(p.scales.x.max - 6) < 0.2)");
        browser.find("button[title='Show the whole run']").click();
        browser.waitUntil(PLOTS + ".every(p => p.scales.x.min == 0 && p.scales.x.max > 7.9)");
    }

    @Test
    void modesAreShadedAndThePlanIsDrawn() throws IOException {
        String source = MissionSignalsTest.fenced().source(folder);
        Campaigns.run(
                Files.writeString(
                        folder.resolve("a.yaml"),
                        source + "\nexpect: [{ signal: distance_from_leg, below: 5 m }, { never_says: x }]"),
                folder);
        open(1280, false);

        assertThat(browser.texts(".legend > span")).contains("mission", "return", "fence", "keep out", "rally point");
    }

    @Test
    void noWordIsBrokenOnAPhone() {
        Campaigns.run(Campaigns.standing(folder.resolve("a.yaml"), "Standing", "1 mm", ""), folder, "--seeds", 2);
        open(375, false);

        assertThat(browser.value("document.documentElement.scrollWidth")).isEqualTo(375L);
        assertThat(browser.value("""
            [...document.querySelectorAll('main *')].flatMap(e => [...e.childNodes])
                .filter(node => node.nodeType == Node.TEXT_NODE)
                .flatMap(node => [...node.data.matchAll(/\\w+/g)].filter(word => {
                    const range = new Range();
                    range.setStart(node, word.index);
                    range.setEnd(node, word.index + word[0].length);
                    return range.getClientRects().length > 1;
                })).join()""")).isEqualTo("");
    }

    @Test
    void aReplayFitsAPhoneInDarkMode() {
        assertThat(Cli.run("replay", Flights.EXAMPLE, "--out", folder).exitCode())
                .isZero();
        open(375, true);

        assertThat(browser.value("document.documentElement.scrollWidth")).isEqualTo(375L);
        assertThat(browser.value("getComputedStyle(document.body).backgroundColor"))
                .isEqualTo("rgb(17, 20, 26)");
        assertThat(browser.texts(".legend > span")).contains("truth", "GPS", "autopilot", "estimate");
    }

    @Test
    void anHourOfNoiseStaysSmallAndShowsASpikeOfOneSample() throws IOException {
        SignalRecording hour = new SignalRecording(0);
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 36_000; step++) {
            for (Signal signal : SignalCatalog.STANDARD.listed()) {
                hour.accept(
                        signal,
                        step / 10.0,
                        signal == Signals.NORTH_ERROR && step == 12_345 ? 77 : random.nextDouble(1e-3, 1));
            }
            for (Track.TrackSource whose : Track.TrackSource.values()) {
                hour.place(whose, step / 10.0, step + random.nextDouble(), 500 * Math.sin(step / 900.0));
            }
        }
        hour.happened(new Event(1, Event.Speaker.VEHICLE, Campaigns.HOSTILE));
        FlightReport.write(
                folder,
                Campaigns.HOSTILE,
                List.of(Campaigns.HOSTILE),
                Map.of(Campaigns.HOSTILE, Campaigns.HOSTILE),
                Map.of(),
                Map.of("mekf18", hour));
        open(1280, false);

        assertThat(Files.size(folder.resolve("report.html"))).isLessThan(5_000_000);
        browser.waitUntil(PLOTS + "[0].data[1].includes(77) && " + PLOTS + "[0].scales.y.max > 77");
        assertThat(browser.texts("td")).contains(Campaigns.HOSTILE);
        assertThat(browser.texts("figcaption"))
                .anyMatch(caption -> caption.contains("IMU in to ODOMETRY out") && caption.contains("99 %"));
    }

    private void open(int width, boolean dark) {
        browser.open(folder.resolve("report.html").toUri().toString(), width, 900, dark);
        browser.waitUntil("document.querySelector('.drawn')");
    }
}
