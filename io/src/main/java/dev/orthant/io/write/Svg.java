package dev.orthant.io.write;

import java.util.List;

/** Builds an SVG drawing. All text goes through {@link Html#text}. */
final class Svg {
    static final String RULE = "#e4e8ee";
    static final String AXIS = "#8993a2";

    /** Distinct also for people with red-green colour blindness. */
    static final List<String> COLOURS =
            List.of("#1a5fb4", "#e66100", "#009e73", "#cc79a7", "#56b4e9", "#d4a400", "#613583", "#5d6878");

    /** The width of a character. A page cannot measure text without a script, so this is a generous guess. */
    private static final double LETTER = 7.2;

    private static final int LONGEST_LABEL = 36;

    private final StringBuilder body = new StringBuilder();

    static String label(String text) {
        return DisplayText.cut(text, LONGEST_LABEL);
    }

    /** The width that a text takes as a {@link #label}. */
    static double width(String text) {
        return LETTER * DisplayText.width(label(text));
    }

    static double width(List<String> texts) {
        return texts.stream().mapToDouble(Svg::width).max().orElse(0);
    }

    static String number(double value) {
        return Double.toString(Math.round(value * 10) / 10.0).replace(".0", "");
    }

    /**
     * @param y the middle of the line
     * @param anchor "start", "middle" or "end"
     * @param style a class of the page's style, or empty
     */
    void text(double x, double y, String anchor, String style, String text) {
        turned(x, y, 0, anchor, style, text);
    }

    void turned(double x, double y, int degrees, String anchor, String style, String text) {
        String at = number(x) + " " + number(y);
        body.append("<text transform=\"translate(" + at + ")" + (degrees == 0 ? "" : " rotate(" + degrees + ")")
                + "\" dy=\"4\" text-anchor=\"" + anchor + (style.isEmpty() ? "" : "\" class=\"" + style) + "\">"
                + Html.text(text) + "</text>\n");
    }

    void line(double x1, double y1, double x2, double y2, String colour) {
        path("M" + number(x1) + " " + number(y1) + "L" + number(x2) + " " + number(y2), colour, 1);
    }

    void path(String steps, String colour, int thickness) {
        body.append("<path d=\"" + steps + "\" fill=\"none\" stroke=\"" + colour + "\" stroke-width=\"" + thickness
                + "\" stroke-linejoin=\"round\"/>\n");
    }

    /** The tip shows when the pointer rests on it. */
    void box(double x, double y, double width, double height, String colour, String tip) {
        body.append("<rect x=\"" + number(x) + "\" y=\"" + number(y) + "\" width=\"" + number(width) + "\" height=\""
                + number(height) + "\" fill=\"" + colour + "\">" + tip(tip) + "</rect>\n");
    }

    void dot(double x, double y, String colour, String tip) {
        body.append("<circle cx=\"" + number(x) + "\" cy=\"" + number(y) + "\" r=\"3\" fill=\"" + colour + "\">"
                + tip(tip) + "</circle>\n");
    }

    private static String tip(String tip) {
        return tip.isEmpty() ? "" : "<title>" + Html.text(tip) + "</title>";
    }

    static String tip(Plot.Point point) {
        return (point.position().isEmpty() ? "" : point.label() + ": ") + DisplayText.of(point.value());
    }

    Figure figure(Plot plot, double width, double height, int drawn) {
        return new Figure(
                "<svg role=\"img\" aria-label=\"" + Html.text(plot.title()) + "\" width=\"" + number(width)
                        + "\" viewBox=\"0 0 " + number(width) + " " + number(height) + "\">\n" + body + "</svg>\n",
                drawn);
    }
}
