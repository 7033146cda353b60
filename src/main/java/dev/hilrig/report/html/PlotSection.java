package dev.hilrig.report.html;

import com.fasterxml.jackson.databind.JsonNode;
import dev.hilrig.signal.Event;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/** A run's plots, packed for the page's script to draw, and its time line. */
final class PlotSection {
    /** The usual level, 6, takes nearly twice as long to save 3 %. */
    private static final int COMPRESSION_LEVEL = 5;

    private PlotSection() {}

    /** Takes what {@link PlotJson#of} wrote. */
    static Html of(byte[] plots) {
        Html html = Html.of(
                "<div class=\"plots\" data-plots=\"{}\"><p class=\"note\">The plots need JavaScript.</p></div>\n",
                Html.of(packed(plots)));
        JsonNode timeLine = PlotJson.timeLine(plots);
        List<List<Object>> rows =
                timeLine.path("events").valueStream().map(PlotSection::row).toList();
        if (!rows.isEmpty()) {
            html.add("<h3>Time line</h3>\n").table(List.of(">Time", "From", "Text"), rows);
        }
        long leftOut = timeLine.path("events_left_out").asLong();
        if (leftOut > 0) {
            html.add("<p class=\"note\">{} later lines were left out.</p>\n", leftOut);
        }
        return html;
    }

    private static List<Object> row(JsonNode event) {
        return List.of(
                String.format(Locale.ROOT, "%.1f\u00a0s", event.path("time_s").asDouble()),
                event.path("kind").asText().equals(Event.Speaker.VEHICLE.name()) ? "vehicle" : "rig",
                event.path("text").asText());
    }

    private static String packed(byte[] plots) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new QuickGzip(bytes)) {
            out.write(plots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }

    private static final class QuickGzip extends GZIPOutputStream {
        QuickGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(COMPRESSION_LEVEL);
        }
    }
}
