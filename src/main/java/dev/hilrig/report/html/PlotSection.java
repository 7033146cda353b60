package dev.hilrig.report.html;

import dev.hilrig.config.Json;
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
    private PlotSection() {}

    static Html of(Plots plots) {
        Html html = Html.of(
                "<div class=\"plots\" data-plots=\"{}\"><p class=\"note\">The plots need JavaScript.</p></div>\n",
                Html.of(packed(plots)));
        if (!plots.events().isEmpty()) {
            html.add("<h3>Time line</h3>\n")
                    .table(
                            List.of(">Time", "From", "Text"),
                            plots.events().stream().map(PlotSection::row).toList());
        }
        if (plots.eventsLeftOut() > 0) {
            html.add("<p class=\"note\">{} later lines were left out.</p>\n", plots.eventsLeftOut());
        }
        return html;
    }

    private static List<Object> row(Event event) {
        return List.of(
                String.format(Locale.ROOT, "%.1f\u00a0s", event.timeS()),
                event.kind() == Event.Speaker.VEHICLE ? "vehicle" : "rig",
                event.text());
    }

    private static String packed(Plots plots) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(bytes)) {
            Json.MAPPER.writeValue(out, plots);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return Base64.getEncoder().encodeToString(bytes.toByteArray());
    }
}
