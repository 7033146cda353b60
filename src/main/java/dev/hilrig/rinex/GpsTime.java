package dev.hilrig.rinex;

import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.stream.Stream;

/** GPS time, in nanoseconds since 6 January 1980. Galileo's time differs by nanoseconds, which its clock state takes. */
final class GpsTime {
    static final long SECOND_NS = 1_000_000_000;
    static final long WEEK_S = 604_800;

    private static final long EPOCH_UNIX_S = 315_964_800;
    private static final LocalDateTime EPOCH = LocalDateTime.ofEpochSecond(EPOCH_UNIX_S, 0, ZoneOffset.UTC);
    private static final int LEAP_SECONDS_IN_2005 = 13;
    private static final long[] LEAPS_UNIX_S = Stream.of(
                    "2006-01-01", "2009-01-01", "2012-07-01", "2015-07-01", "2017-01-01")
            .mapToLong(day -> LocalDate.parse(day).atStartOfDay().toEpochSecond(ZoneOffset.UTC))
            .toArray();
    private static final DateTimeFormatter FORMAT = DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm:ss", Locale.ROOT);

    private GpsTime() {}

    /** From a date that is written in GPS time. */
    static long of(LocalDateTime date) {
        return Duration.between(EPOCH, date).toNanos();
    }

    /** In microseconds, from Unix time in microseconds. */
    static long usOfUtc(long unixUs) {
        long leapS = LEAP_SECONDS_IN_2005;
        for (long leapUnixS : LEAPS_UNIX_S) {
            leapS += unixUs / 1_000_000 >= leapUnixS ? 1 : 0;
        }
        return unixUs + (leapS - EPOCH_UNIX_S) * 1_000_000;
    }

    static double secondsBetween(long fromNs, long toNs) {
        return (double) (toNs - fromNs) / SECOND_NS;
    }

    static String text(long timeNs) {
        return FORMAT.format(EPOCH.plusNanos(timeNs));
    }

    static String span(long fromNs, long toNs) {
        return "from " + text(fromNs) + " to " + text(toNs);
    }
}
