package dev.hilrig.report.html;

import dev.hilrig.config.SafeText;
import dev.hilrig.scenario.result.Verdict;
import dev.hilrig.signal.DisplayUnit;
import java.util.List;
import java.util.Locale;

/** Markup under construction. Templates are ours and every value is escaped, so no text can become markup. */
final class Html {
    private final StringBuilder markup = new StringBuilder();

    /** Puts each value in the place of a {@code {}}. A value that is itself {@link Html} goes in as it is. */
    Html add(String template, Object... values) {
        int from = 0;
        for (Object value : values) {
            int hole = template.indexOf("{}", from);
            markup.append(template, from, hole).append(value instanceof Html ? value : escape(value.toString()));
            from = hole + 2;
        }
        markup.append(template, from, template.length());
        return this;
    }

    static Html of(String template, Object... values) {
        return new Html().add(template, values);
    }

    static Html badge(Verdict verdict) {
        return of("<span class=\"badge {}\">{}</span>", styleOf(verdict), verdict.label());
    }

    static String styleOf(Verdict verdict) {
        return verdict.name().toLowerCase(Locale.ROOT);
    }

    /** Such as "1.25 m"; a dash for NaN. */
    static String quantity(double value, String unit) {
        return Double.isNaN(value) ? "–" : (DisplayUnit.digits(value) + "\u00a0" + unit).replaceAll("\u00a0$", "");
    }

    /** Adds a table that scrolls sideways on a narrow screen. A heading that starts with {@code >} is of numbers. */
    Html table(List<String> headings, List<List<Object>> rows) {
        List<String> styles = headings.stream()
                .map(each -> each.startsWith(">") ? "number" : "words")
                .toList();
        add("<div class=\"scroll\"><table><thead><tr>");
        for (int i = 0; i < headings.size(); i++) {
            add("<th class=\"{}\">{}</th>", styles.get(i), headings.get(i).replaceFirst("^>", ""));
        }
        add("</tr></thead><tbody>\n");
        for (List<Object> row : rows) {
            add("<tr>");
            for (int i = 0; i < row.size(); i++) {
                add("<td class=\"{}\">{}</td>", styles.get(i), row.get(i));
            }
            add("</tr>\n");
        }
        return add("</tbody></table></div>\n");
    }

    Html list(List<String> items) {
        if (!items.isEmpty()) {
            add("<ul>");
            items.forEach(item -> add("<li>{}</li>", item));
            add("</ul>\n");
        }
        return this;
    }

    @Override
    public String toString() {
        return markup.toString();
    }

    private static String escape(String text) {
        return SafeText.forTerminal(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
