package dev.orthant.io.write;

import java.io.IOException;
import java.util.List;

/** A self-contained HTML page: it has no script, and its policy forbids it to fetch anything. */
public final class Html {
    private static final String HEAD = """
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <style>
            body { margin: 24px 32px; background: #fff; color: #1c2430; font: 14px/1.4 system-ui, sans-serif; }
            section + section { margin-top: 32px; }
            h2 { margin: 0 0 14px; font-size: 19px; font-weight: 600; }
            figure { margin: 0 0 22px; }
            caption, figcaption { padding-bottom: 6px; font-weight: 600; text-align: left; }
            .note { margin: 6px 0 0; color: #5d6878; font-size: 12px; }
            .scroll { overflow-x: auto; }
            table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
            th, td { padding: 4px 12px; border-bottom: 1px solid #e4e8ee; text-align: left; vertical-align: top; }
            th, td { white-space: pre-wrap; }
            thead th { border-bottom: 0; white-space: pre; font-weight: 600; }
            thead { border-bottom: 2px solid #4a5565; }
            tbody th { font-weight: 400; }
            .number { text-align: right; white-space: nowrap; }
            thead .group { border-bottom: 1px solid #a9b2bf; border-left: 2px solid #fff; text-align: center; }
            thead .axis { color: #5d6878; font-weight: 400; text-align: right; }
            .total, tbody .total { background: #eceff3; font-weight: 700; }
            .null { color: #737e8e; font-style: italic; }
            svg { display: block; max-width: 100%; height: auto; font-size: 12px; fill: #1c2430; }
            svg .muted { fill: #5d6878; }
            svg .light { fill: #fff; }
            </style>
            """;

    private Html() {}

    public static void open(String title, Appendable out) throws IOException {
        out.append(HEAD).append("<title>").append(text(title)).append("</title>\n</head>\n<body>\n");
    }

    /** The title may be empty, and so may the plots. */
    public static void section(String title, List<Plot> plots, Grid grid, Appendable out) throws IOException {
        out.append("<section>\n");
        if (!title.isEmpty()) {
            out.append("<h2>").append(text(title)).append("</h2>\n");
        }
        for (Plot plot : plots) {
            out.append(Figure.of(plot));
        }
        new HtmlTable(grid, out).write();
        out.append("</section>\n");
    }

    public static void close(Appendable out) throws IOException {
        out.append("</body>\n</html>\n");
    }

    /** Safe between tags and in a quoted attribute, in HTML and in SVG. */
    static String text(String text) {
        return DisplayText.safe(text)
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;")
                .replace("\"", "&quot;")
                .replace("'", "&#39;");
    }
}
