package dev.orthant.io;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.real;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.algebra.Keys.rollup;
import static dev.orthant.algebra.model.All.ALL;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.CubeBuilder;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.model.QueryException;
import java.util.EnumSet;
import java.util.List;
import org.junit.jupiter.api.Test;

class ViewTest {
    /** The figures of Table 4 in Gray et al., "Data Cube". */
    private static final Query CARS = SampleFiles.csv("""
            model,year,color,units
            Chevy,1994,Black,50
            Chevy,1994,White,40
            Chevy,1995,Black,85
            Chevy,1995,White,115
            Ford,1994,Black,50
            Ford,1994,White,10
            Ford,1995,Black,85
            Ford,1995,White,75
            """).query();

    private static final Cube LOOKALIKES = Cube.builder()
            .dimensions(text("k"))
            .members(integer("n"))
            .add("", 1)
            .add("ALL", 2)
            .add("null", null)
            .add(null, 4)
            .add(ALL, 5)
            .build();

    private static View texts(String... texts) {
        CubeBuilder builder = Cube.builder().dimensions(text("t"));
        for (String each : texts) {
            builder.add(each);
        }
        return View.of(builder.build());
    }

    @Test
    void nullAllAndTheirLookalikesDifferInEveryFormat() {
        assertThat(View.of(LOOKALIKES)).hasToString("""
                k      │    n
                ───────┼─────
                ""     │    1
                "ALL"  │    2
                "null" │ null
                null   │    4
                ALL    │    5
                5 cells
                """);
        assertThat(View.of(LOOKALIKES).text(Format.CSV)).isEqualTo("k,n\n\"\",1\n\"ALL\",2\nnull,\n,4\nALL,5\n");
        assertThat(View.of(LOOKALIKES).text(Format.TSV)).isEqualTo("k\tn\n\"\"\t1\n\"ALL\"\t2\nnull\t\n\t4\nALL\t5\n");
        assertThat(View.of(LOOKALIKES).text(Format.JSON)).isEqualTo("""
                [
                  {"k": "", "n": 1},
                  {"k": "ALL", "n": 2},
                  {"k": "null", "n": null},
                  {"k": null, "n": 4},
                  {"k": {"$all": true}, "n": 5}
                ]
                """);
        assertThat(View.of(LOOKALIKES).text(Format.MARKDOWN)).isEqualTo("""
                | k | n |
                | --- | ---: |
                | "" | 1 |
                | "ALL" | 2 |
                | "null" | *null* |
                | *null* | 4 |
                | **ALL** | **5** |
                """);
        assertThat(View.of(LOOKALIKES).text(Format.HTML))
                .contains(
                        ">&quot;ALL&quot;</th>",
                        "class=\"null\" scope=\"row\">null<",
                        "class=\"total\" scope=\"row\">ALL<");
    }

    @Test
    void aTableIsAlignedByDisplayWidthAndAtThePoint() {
        Cube cube = Cube.builder()
                .dimensions(text("city"))
                .members(real("x"))
                .add("東京都", 1.5)
                .add("Zu\u0308rich", 10.25)
                .add("🙂", 3.0)
                .build();
        assertThat(View.of(cube)).hasToString("""
                city   │     x
                ───────┼──────
                Zu\u0308rich │ 10.25
                東京都 │  1.5
                🙂     │  3.0
                3 cells
                """);
    }

    @Test
    void aLongTableShowsItsHeadItsTailAndItsSize() {
        CubeBuilder builder = Cube.builder().dimensions(integer("n"));
        for (int n = 1; n <= 1000; n++) {
            builder.add(n);
        }
        assertThat(View.of(builder.build()).maxRows(3))
                .hasToString(
                        "   n\n────\n   1\n   2\n   ⋮\n1000\n1,000 cells (the first 2 and the last 1 are shown)\n");
    }

    @Test
    void aCrossTabNestsItsHeaders() {
        View view = View.of(CARS.by(cube(text("model")), rollup(integer("year"), text("color")))
                        .aggregate(sum(integer("units")).as("units"))
                        .run())
                .pivot("year", "color");
        assertThat(view).hasToString("""
                units
                 year │ 1994              │ 1995              │ ALL
                color │ Black  White  ALL │ Black  White  ALL │ ALL
                model │                   │                   │
                ──────┼───────────────────┼───────────────────┼────
                Chevy │    50     40   90 │    85    115  200 │ 290
                Ford  │    50     10   60 │    85     75  160 │ 220
                ALL   │   100     50  150 │   170    190  360 │ 510
                21 cells in 3 rows
                """);
        assertThat(view.text(Format.CSV)).startsWith("""
                year,1994,1994,1994,1995,1995,1995,ALL
                color,Black,White,ALL,Black,White,ALL,ALL
                model,units,units,units,units,units,units,units
                Chevy,50,40,90,85,115,200,290
                """);
        assertThat(view.text(Format.MARKDOWN))
                .contains("| 1994 / White | 1994 / ALL |", "| Ford | 50 | 10 | **60** | 85 | 75 | **160** | **220** |");
        assertThat(view.text(Format.HTML)).contains("colspan=\"3\">1995<", "<td class=\"number total\">510</td>");
        byte[] workbook = SampleFiles.bytes(out -> view.writeBytes(Format.XLSX, out));
        assertThat(SampleFiles.column(
                        SampleFiles.file("f.xlsx", workbook).header(false).option("total_row", "keep"), "column4"))
                .isEqualTo("text: \"1994\" \"ALL\" \"units\" \"90\" \"60\" \"150\"");
    }

    @Test
    void aSortedCrossTabKeepsItsGroupsWholeAndItsTotalsLast() {
        Query totals = CARS.where(text("model").eq("Ford").or(text("color").eq("White")))
                .by(integer("year"), rollup(text("model"), text("color")))
                .aggregate(sum(integer("units")).as("units"), count().as("n"));
        View view = View.of(totals.sort(integer("units").desc()).run()).pivot("year");
        assertThat(view).hasToString("""
                        year │ 1994     │ 1995
                model  color │ units  n │ units  n
                ─────────────┼──────────┼─────────
                Ford   Black │    50  1 │    85  1
                       White │    10  1 │    75  1
                       ALL   │    60  2 │   160  2
                Chevy  White │    40  1 │   115  1
                       ALL   │    40  1 │   115  1
                ALL    ALL   │   100  3 │   275  3
                12 cells in 6 rows
                """);
        assertThat(view.text(Format.HTML)).contains("rowspan=\"3\">Ford<");
    }

    @Test
    void aCrossTabTellsNoCellFromNull() {
        Cube cube = Cube.builder()
                .dimensions(text("a"), text("b"))
                .members(integer("n"))
                .add("x", "p", null)
                .add("y", "q", 1)
                .build();
        assertThat(View.of(cube).pivot("B").toString()).contains("x │ null\ny │       1\n");
        assertThat(View.of(cube).pivot("b").text(Format.JSON)).isEqualTo("""
                {"down": ["a"], "across": ["b"],
                "columns": [["p"], ["q"]],
                "rows": [
                  {"position": ["x"], "cells": [{"n": null}, null]},
                  {"position": ["y"], "cells": [null, {"n": 1}]}
                ]}
                """);
    }

    @Test
    void whatCannotBeShownIsRefusedByItsSchema() {
        assertThatThrownBy(() -> View.of(CARS.run()).pivot("year"))
                .isInstanceOf(QueryException.class)
                .hasMessageContaining("`year` is a member");
        assertThatThrownBy(() -> View.of(LOOKALIKES).pivot("k", "K")).hasMessageContaining("twice");
        assertThatThrownBy(() -> texts("a").chart()).hasMessageContaining("needs a member that is a number");
    }

    @Test
    void formulasAreNeutralizedInCsv() {
        View view = texts(" =A1", "+1+1", "-", "-5", "=SUM(A1)", "@cmd", "a=b");
        assertThat(view.text(Format.CSV)).isEqualTo("t\n' =A1\n'+1+1\n-\n-5\n'=SUM(A1)\n'@cmd\na=b\n");
        assertThat(view.keepFormulas().text(Format.CSV)).isEqualTo("t\n\" =A1\"\n+1+1\n-\n-5\n=SUM(A1)\n@cmd\na=b\n");
    }

    @Test
    void markupStaysText() {
        String markup = "<script>'&\"|*[a](b)";
        Cube cube = Cube.builder()
                .dimensions(text(markup))
                .members(integer(markup + "2"))
                .add(markup, 1)
                .add("b", 2)
                .build();
        View view = View.of(cube).title(markup).chart();
        assertThat(view.text(Format.HTML)).doesNotContain("<script").contains("&lt;script&gt;&#39;&amp;&quot;|*[a](b)");
        assertThat(View.of(cube).text(Format.MARKDOWN)).contains("| &lt;script&gt;'&amp;\"\\|\\*\\[a\\](b) | 1 |");
    }

    @Test
    void noControlCharacterReachesATerminal() {
        String control = "a\u001b[2J\u009b\r\u202e";
        Cube cube = Cube.builder()
                .dimensions(text(control))
                .members(integer(control + "2"))
                .add(control, 1)
                .build();
        for (View view : List.of(View.of(cube), View.of(cube).pivot(control).chart())) {
            for (Format format : EnumSet.complementOf(EnumSet.of(Format.XLSX))) {
                assertThat(view.title(control).forTerminal().text(format))
                        .doesNotContain("\u001b", "\u009b", "\r", "\u202e")
                        .contains("u001b");
            }
        }
    }
}
