package dev.hilrig.campaign.store;

import dev.hilrig.campaign.stats.CampaignSummary;
import java.nio.file.Path;

/** A campaign's summary, and the folder that it was written to. */
public record CampaignResult(CampaignSummary summary, Path folder) {}
