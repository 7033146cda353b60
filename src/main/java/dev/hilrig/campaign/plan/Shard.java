package dev.hilrig.campaign.plan;

import dev.hilrig.config.InputException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One of several equal shares of a campaign, counted from 1. Runs are dealt out in turn, so slow scenarios spread. */
public record Shard(int number, int of) {
    public static final int MOST = 10_000;
    public static final Shard WHOLE = new Shard(1, 1);

    private static final Pattern FORM = Pattern.compile("\\s*(\\d{1,9})\\s*/\\s*(\\d{1,9})\\s*");

    public Shard {
        if (number < 1 || number > of || of > MOST) {
            throw new InputException(
                    "there is no shard " + number + "/" + of + ": K runs from 1 to N, and N up to " + MOST);
        }
    }

    public static Shard parse(String text) {
        Matcher matcher = FORM.matcher(text);
        if (!matcher.matches()) {
            throw new InputException("a shard is written K/N, such as 2/8, not '" + text + "'");
        }
        return new Shard(Integer.parseInt(matcher.group(1)), Integer.parseInt(matcher.group(2)));
    }

    /** The number of the shard that makes a run. */
    public int ownerOf(long run) {
        return (int) (run % of) + 1;
    }

    /** How many of a campaign's runs are this shard's. */
    public long shareOf(long runs) {
        return (runs + of - number) / of;
    }

    @Override
    public String toString() {
        return number + "/" + of;
    }
}
