package dev.hilrig.report.results;

import dev.hilrig.scenario.campaign.Summary;
import java.nio.file.Path;

/** A campaign's summary, and the folder that it was written to. */
public record Result(Summary summary, Path folder) {}
