package dev.hilrig.report.html;

import dev.hilrig.config.Sha256;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.Objects;

/** Whole pages with their styles and scripts inside. A content policy lets those scripts run, and nothing be fetched. */
public final class Page {
    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

    private Page() {}

    /** The live page, which may open a WebSocket to where it came from. */
    public static String live() {
        Html body = Html.of(read("live.html"));
        return of(
                "hilrig bridge",
                body,
                uplot("dist/uPlot.min.css") + read("page.css") + read("live.css"),
                charts() + read("horizon.js") + read("live-plots.js") + read("live.js"),
                "'self'");
    }

    static String report(String title, Html body) {
        String style = uplot("dist/uPlot.min.css") + read("page.css") + read("report.css");
        return of(title, body, style, charts() + read("report.js"), "'none'");
    }

    private static String charts() {
        return "/* uPlot\n" + uplot("LICENSE") + "*/\n" + uplot("dist/uPlot.iife.min.js") + read("track.js")
                + read("charts.js");
    }

    private static String of(String title, Html body, String style, String script, String connections) {
        String hash =
                Base64.getEncoder().encodeToString(Sha256.digest().digest(script.getBytes(StandardCharsets.UTF_8)));
        return Html.of("""
                        <!DOCTYPE html>
                        <html lang="en"><head><meta charset="utf-8">
                        <meta name="viewport" content="width=device-width, initial-scale=1">
                        <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; \
                        style-src 'unsafe-inline'; script-src 'sha256-{}'; connect-src {}">
                        <link rel="icon" href="data:,"><title>{}</title>
                        <style>{}</style></head>
                        <body><main>
                        {}</main>
                        <script>{}</script></body></html>
                        """, hash, Html.of(connections), title, Html.of(style), body, Html.of(script))
                .toString();
    }

    private static String uplot(String file) {
        return read(UPLOT + file);
    }

    /** A browser hashes a script after it has turned CRLF into LF, which a checkout on Windows may have put in. */
    private static String read(String resource) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(resource), resource)) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).replace("\r\n", "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
