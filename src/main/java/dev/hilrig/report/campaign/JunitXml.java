package dev.hilrig.report.campaign;

import dev.hilrig.autopilot.Firmware;
import dev.hilrig.campaign.limit.LimitSummary;
import dev.hilrig.campaign.stats.BaselineResult;
import dev.hilrig.campaign.stats.CampaignSummary;
import dev.hilrig.campaign.stats.FigureChange;
import dev.hilrig.campaign.stats.ScenarioSummary;
import dev.hilrig.config.AtomicFiles;
import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.result.ExpectationResult;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.scenario.result.VerdictLines;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** junit.xml: a suite for each scenario and a case for each expectation. "No verdict" is an error, never a skip. */
final class JunitXml {
    private static final Pattern NOT_XML = Pattern.compile("[\\p{Cs}\\uFFFE\\uFFFF]");

    private record Case(String name, Verdict verdict, String message, List<String> details) {}

    private record Suite(String name, double timeS, List<Case> cases, List<String> warnings, List<Firmware> firmware) {
        Suite(String name, double timeS, List<Case> cases) {
            this(name, timeS, cases, List.of(), List.of());
        }
    }

    private final XMLStreamWriter xml;

    private JunitXml(XMLStreamWriter xml) {
        this.xml = xml;
    }

    static void write(Path file, CampaignSummary summary) {
        List<Suite> suites = new ArrayList<>();
        summary.scenarios().forEach(scenario -> suites.add(suiteOf(summary, scenario)));
        BaselineResult baseline = summary.baseline();
        if (baseline != null) {
            suites.add(suiteOf(baseline));
        }
        if (!summary.complete()) {
            suites.add(new Suite(
                    "campaign",
                    0,
                    List.of(new Case("every run was made", Verdict.NO_VERDICT, summary.inWords(), List.of()))));
        }
        write(file, suites);
    }

    /** A case for each cell's limit, and one for each comparison with the baseline. */
    static void write(Path file, LimitSummary summary) {
        List<Case> limits = summary.cells().stream()
                .map(cell -> new Case(cell.title(), cell.outcome().verdict(), cell.inWords(), cell.notes()))
                .toList();
        List<Suite> suites =
                new ArrayList<>(List.of(new Suite("limit of " + summary.range().axis(), 0, limits)));
        List<Case> comparisons = summary.baseline().stream()
                .map(each -> new Case(each.title(), each.verdict(), each.inWords(), List.of()))
                .toList();
        if (!comparisons.isEmpty()) {
            suites.add(new Suite("baseline", 0, comparisons));
        }
        write(file, suites);
    }

    private static void write(Path file, List<Suite> suites) {
        AtomicFiles.write(file, out -> {
            try {
                new JunitXml(XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out)).write(suites);
            } catch (XMLStreamException e) {
                throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
            }
        });
    }

    private static Suite suiteOf(CampaignSummary summary, ScenarioSummary scenario) {
        List<Case> cases = new ArrayList<>();
        Map<String, Integer> uses = new LinkedHashMap<>();
        for (ScenarioSummary.ExpectationSummary expectation : scenario.expectations()) {
            ExpectationResult worst = expectation.worst();
            // CI servers follow a case by its name, so that holds no line number, and is unique.
            int use = uses.merge(worst.text(), 1, Integer::sum);
            String message = scenario.passRate().runs() == 1
                    ? worst.story()
                    : expectation.passRate().inWords() + "; seed " + expectation.worstSeed() + ": " + worst.story();
            cases.add(new Case(
                    worst.text() + (use > 1 ? " (" + use + ")" : ""),
                    expectation.verdict(),
                    message,
                    details(summary, scenario, worst.location() + ": " + message, expectation.reproduce())));
        }
        if (scenario.invalidRuns() > 0 || cases.isEmpty()) {
            String problem = scenario.invalidRuns() > 0
                    ? scenario.problem()
                    : scenario.worstRuns().get(0).why();
            cases.add(new Case(
                    "the run is valid",
                    Verdict.NO_VERDICT,
                    problem,
                    details(
                            summary,
                            scenario,
                            problem,
                            scenario.worstRuns().get(0).reproduce())));
        }
        return new Suite(
                scenario.title(),
                scenario.durationS(),
                cases,
                VerdictLines.of(scenario.warnings()),
                scenario.firmware());
    }

    private static List<String> details(
            CampaignSummary summary, ScenarioSummary scenario, String story, String reproduce) {
        List<String> lines = new ArrayList<>(List.of(story, "again: " + reproduce));
        scenario.worstRuns().stream()
                .filter(run ->
                        run.reproduce().equals(reproduce) && summary.tlogs().containsKey(run.run()))
                .forEach(run -> lines.add("tlog: " + summary.tlogs().get(run.run())));
        return lines;
    }

    private static Suite suiteOf(BaselineResult baseline) {
        Map<String, List<String>> regressions = new LinkedHashMap<>();
        for (FigureChange change : baseline.changes()) {
            List<String> lines = regressions.computeIfAbsent(change.scenario(), unused -> new ArrayList<>());
            if (change.regression()) {
                lines.add(change.inWords());
            }
        }
        List<Case> cases = new ArrayList<>();
        regressions.forEach((scenario, lines) -> cases.add(
                new Case(scenario, lines.isEmpty() ? Verdict.PASS : Verdict.FAIL, String.join("; ", lines), lines)));
        if (cases.isEmpty()) {
            cases.add(
                    new Case("the baseline can be compared", Verdict.NO_VERDICT, baseline.inWords(), baseline.notes()));
        }
        return new Suite("baseline", 0, cases);
    }

    private void write(List<Suite> suites) throws XMLStreamException {
        xml.writeStartDocument("UTF-8", "1.0");
        start("\n", "testsuites");
        counts(
                "hilrig",
                suites.stream().flatMap(suite -> suite.cases().stream()).toList());
        for (Suite suite : suites) {
            start("\n  ", "testsuite");
            counts(suite.name(), suite.cases());
            xml.writeAttribute("skipped", "0");
            xml.writeAttribute("time", String.format(Locale.ROOT, "%.3f", suite.timeS()));
            writeProperties(suite.firmware());
            for (Case each : suite.cases()) {
                write(suite, each);
            }
            if (!suite.warnings().isEmpty()) {
                start("\n    ", "system-err");
                for (String line : suite.warnings()) {
                    xml.writeCharacters(clean(line) + "\n");
                }
                end("");
            }
            end("\n  ");
        }
        end("\n");
        xml.writeCharacters("\n");
        xml.flush();
    }

    private void writeProperties(List<Firmware> firmware) throws XMLStreamException {
        if (firmware.isEmpty()) {
            return;
        }
        start("\n    ", "properties");
        for (Firmware each : firmware) {
            writeProperty("firmware.autopilot", each.autopilot());
            writeProperty("firmware.version", each.version());
            writeProperty("firmware.hash", each.hash());
        }
        end("\n    ");
    }

    private void writeProperty(String name, String value) throws XMLStreamException {
        start("\n      ", "property");
        xml.writeAttribute("name", name);
        xml.writeAttribute("value", clean(value));
        end("");
    }

    private void write(Suite suite, Case each) throws XMLStreamException {
        start("\n    ", "testcase");
        xml.writeAttribute("classname", clean(suite.name()));
        xml.writeAttribute("name", clean(each.name()));
        xml.writeAttribute("time", "0");
        if (each.verdict() != Verdict.PASS) {
            start("\n      ", each.verdict() == Verdict.FAIL ? "failure" : "error");
            xml.writeAttribute("type", each.verdict().label());
            xml.writeAttribute("message", clean(each.message()));
            for (String line : each.details()) {
                xml.writeCharacters(clean(line) + "\n");
            }
            end("");
        }
        end("");
    }

    private void counts(String name, List<Case> cases) throws XMLStreamException {
        xml.writeAttribute("name", clean(name));
        xml.writeAttribute("tests", Integer.toString(cases.size()));
        xml.writeAttribute("failures", count(cases, Verdict.FAIL));
        xml.writeAttribute("errors", count(cases, Verdict.NO_VERDICT));
    }

    private static String count(List<Case> cases, Verdict verdict) {
        return Long.toString(
                cases.stream().filter(each -> each.verdict() == verdict).count());
    }

    private void start(String indent, String element) throws XMLStreamException {
        xml.writeCharacters(indent);
        xml.writeStartElement(element);
    }

    private void end(String indent) throws XMLStreamException {
        xml.writeCharacters(indent);
        xml.writeEndElement();
    }

    /** XML cannot hold control characters or halves of surrogate pairs at all, not even escaped. */
    private static String clean(String text) {
        return NOT_XML.matcher(SafeText.forTerminal(text)).replaceAll("\uFFFD");
    }
}
