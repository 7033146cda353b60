package dev.hilrig.report.html;

import dev.hilrig.config.AtomicFiles;
import dev.hilrig.noise.NoiseResult;
import dev.hilrig.noise.NoiseResult.AllanCurve;
import dev.hilrig.noise.NoiseResult.AllanPoint;
import dev.hilrig.noise.NoiseValue;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;

/** report.html of a noise measurement: the figures, and the Allan deviation of each axis with its fit. */
public final class NoiseReport {
    private static final int LEFT = 44;
    private static final int RIGHT = 385;
    private static final int TOP = 10;
    private static final int BOTTOM = 220;

    private NoiseReport() {}

    public static void write(Path folder, NoiseResult result) {
        Html html = Html.of(
                "<header class=\"{}\"><h1>Sensor noise</h1><p class=\"lead\">{}: {}</p>",
                result.measuredImu() && result.warnings().isEmpty() ? "pass" : "no_verdict",
                result.source(),
                result.recording());
        html.list(result.warnings()).add("</header>\n<section><dl>");
        result.figures()
                .forEach((term, figure) -> html.add("<dt>{}</dt><dd>{}</dd>", term.label, figure.text(term.unit)));
        html.add("</dl></section>\n<section><h2>Allan deviation</h2><p class=\"note\">Dots are measured, and the solid"
                + " line is the fit. The dashed lines are the white noise, which falls, the bias instability, which is"
                + " level, and the random walk, which rises.</p><div class=\"charts\">");
        result.curves().forEach(curve -> addChart(html, curve));
        AtomicFiles.write(folder.resolve("report.html"), Page.report("Sensor noise", html.add("</div></section>\n")));
    }

    private static void addChart(Html html, AllanCurve curve) {
        String title = curve.sensor() + " " + curve.axis() + ", in " + curve.unit();
        html.add("<div><h3>{}</h3>", title);
        List<AllanPoint> points = new ArrayList<>(curve.points());
        points.removeIf(point -> !(point.deviation() > 0));
        if (!points.isEmpty()) {
            addPlot(html, title, curve, points);
        }
        html.add("<dl>");
        addFigure(html, "white noise", curve.density(), curve.unit() + "/sqrt(Hz)");
        addFigure(html, "bias instability", curve.instability(), curve.unit());
        addFigure(html, "random walk", curve.walk(), curve.unit() + "/sqrt(s)");
        html.add("</dl></div>\n");
    }

    private static void addFigure(Html html, String label, NoiseValue figure, String unit) {
        html.add("<dt>{}</dt><dd>{}</dd>", label, figure.text(unit));
    }

    private static void addPlot(Html html, String title, AllanCurve curve, List<AllanPoint> points) {
        DecadeAxis x = DecadeAxis.of(points, AllanPoint::tauS, LEFT, RIGHT);
        DecadeAxis y = DecadeAxis.of(points, AllanPoint::deviation, BOTTOM, TOP);
        html.add(
                "<svg viewBox=\"0 0 400 256\" role=\"img\" aria-label=\"{}\" font-size=\"11\" fill=\"var(--muted)\">",
                title);
        String grid =
                "<path d=\"M{} {}{}{}\" stroke=\"var(--rule)\"/><text x=\"{}\" y=\"{}\" text-anchor=\"{}\">{}</text>";
        for (int power = x.low; power <= x.high; power++) {
            String at = x.place(Math.pow(10, power));
            html.add(grid, at, TOP, "V", BOTTOM, at, BOTTOM + 15, "middle", "1e" + power);
        }
        for (int power = y.low; power <= y.high; power++) {
            String at = y.place(Math.pow(10, power));
            html.add(grid, LEFT, at, "H", RIGHT, LEFT - 4, at, "end", "1e" + power);
        }
        html.add("<text x=\"215\" y=\"252\" text-anchor=\"middle\">averaging time, in s</text>");
        addLine(html, x, y, points, point -> curve.density().value() / Math.sqrt(point.tauS()), "--line-2", "4");
        addLine(html, x, y, points, point -> 0.664 * curve.instability().value(), "--line-2", "4");
        addLine(html, x, y, points, point -> curve.walk().value() * Math.sqrt(point.tauS() / 3), "--line-2", "4");
        addLine(html, x, y, points, AllanPoint::fitted, "--line-1", "none");
        for (AllanPoint point : points) {
            html.add(
                    "<circle cx=\"{}\" cy=\"{}\" r=\"2.2\" fill=\"var(--line-0)\"/>",
                    x.place(point.tauS()),
                    y.place(point.deviation()));
        }
        html.add("</svg>");
    }

    private static void addLine(
            Html html,
            DecadeAxis x,
            DecadeAxis y,
            List<AllanPoint> points,
            ToDoubleFunction<AllanPoint> value,
            String colour,
            String dashes) {
        List<String> places = points.stream()
                .filter(point -> y.holds(value.applyAsDouble(point)))
                .map(point -> x.place(point.tauS()) + "," + y.place(value.applyAsDouble(point)))
                .toList();
        html.add(
                "<polyline points=\"{}\" fill=\"none\" stroke=\"var({})\" stroke-dasharray=\"{}\"/>",
                String.join(" ", places),
                colour,
                dashes);
    }

    /** Whole powers of ten, between two places in the picture. */
    private record DecadeAxis(int low, int high, int from, int to) {
        static DecadeAxis of(List<AllanPoint> points, ToDoubleFunction<AllanPoint> value, int from, int to) {
            DoubleSummaryStatistics powers =
                    points.stream().mapToDouble(value).map(Math::log10).summaryStatistics();
            return new DecadeAxis((int) Math.floor(powers.getMin()), (int) Math.floor(powers.getMax()) + 1, from, to);
        }

        boolean holds(double value) {
            return Math.log10(value) >= low && Math.log10(value) <= high;
        }

        String place(double value) {
            return String.format(Locale.ROOT, "%.1f", from + (to - from) * (Math.log10(value) - low) / (high - low));
        }
    }
}
