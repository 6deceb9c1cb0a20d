package dev.orthant.io;

import static dev.orthant.io.SampleFiles.csv;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ChartTest {
    private static View chart(String text, String... dimensions) {
        return View.of(csv(text).dimensions(dimensions).read()).chart();
    }

    private static String svg(View view) {
        String page = view.text(Format.HTML);
        return page.substring(page.indexOf("<figure>"), page.lastIndexOf("</figure>"));
    }

    private static List<String> all(String pattern, String text) {
        return Pattern.compile(pattern)
                .matcher(text)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    @Test
    void barsInATerminalStartAtZero() {
        assertThat(chart("k,n\na,30\nb,-10\nc,\nd,5\nALL,25\n", "k").width(29)).hasToString("""
                n by k
                a    30      │███████████████
                b   -10 █████│
                c  null      │
                d     5      │██▌
                1 total not drawn.
                """);
    }

    @Test
    void categoriesGetBarsInProportion() {
        String svg = svg(chart("kind,n\na,10\nb,5\nALL,15\n", "kind"));
        assertThat(all("<rect [^>]*width=\"([\\d.]+)\"", svg)).containsExactly("520", "260");
        assertThat(svg)
                .contains(">kind</text>", ">n</text>", "1 total not drawn")
                .doesNotContain("ALL");
    }

    @Test
    void timeGetsALineForEachSeriesWithAGapAtNull() {
        String svg = svg(chart("""
                city,day,n
                a,2024-01-01,1
                a,2024-02-01,
                a,2024-03-01,3
                b,2024-01-01,2
                b,2024-03-01,4
                ALL,2024-01-01,3
                """, "city", "day"));
        assertThat(all("d=\"([^\"]*)\"[^>]*stroke-width=\"2\"", svg))
                .map(steps -> steps.replaceAll("[^ML]", ""))
                .containsExactly("MM", "ML");
        assertThat(svg)
                .contains(">2024-02</text>", ">day</text>", ">city</text>")
                .doesNotContain("ALL");
    }

    @Test
    void twoDimensionsGetAHeatMap() {
        String svg = svg(chart("a,b,n\nx,p,1\nx,q,2\ny,q,9\ny,ALL,9\n", "a", "b"));
        assertThat(all("fill=\"([^\"]*)\"><title>", svg))
                .hasSize(3)
                .startsWith("#f7fafe")
                .endsWith("#1a5fb4");
        assertThat(all("<title>([^<]*)<", svg)).containsExactly("x / p: 1", "x / q: 2", "y / q: 9");
    }

    @Test
    void whatDoesNotFitIsCounted() {
        String rows =
                IntStream.range(0, 100).mapToObj(index -> "k" + index + ",1\n").collect(Collectors.joining());
        assertThat(svg(chart("k,n\n" + rows, "k"))).contains("40 cells of 100 not drawn.");
    }

    @Test
    void cellsAreShadedByValueAndTotalsAreNot() {
        String page = chart("k,n\na,1\nb,9\nALL,10\n", "k").text(Format.HTML);
        assertThat(all("<td([^>]*)>", page))
                .containsExactly(
                        " class=\"number\" style=\"background:#f7fafe\"",
                        " class=\"number\" style=\"background:#89add9\"",
                        " class=\"number total\"");
        assertThat(page).contains("default-src 'none'").doesNotContain("://", "src=", "href=", "url(");
    }
}
