package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.file;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.LimitException;
import dev.orthant.algebra.model.Type;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;

class JsonTest {
    private static final String FIRST = "{\"day\": \"2024-01-31\", \"n\": 1, \"ok\": true}";
    private static final String SECOND = "{\"n\": 2.5, \"day\": null, \"ok\": false}";

    private static DataFile json(String text) {
        return file("f.json", text);
    }

    @Test
    void arraysLinesAndWrappedArraysGiveWhatCsvDoes() {
        Cube expected =
                SampleFiles.csv("day,n,ok\n2024-01-31,1,true\n,2.5,false\n").read();
        String array = "[" + FIRST + ",\n" + SECOND + "]";
        assertThat(json(array).read()).isEqualTo(expected);
        assertThat(file("input", " " + array).read()).isEqualTo(expected);
        assertThat(file("f.jsonl", FIRST + "\r\n\n" + SECOND + "\n").read()).isEqualTo(expected);
        assertThat(file("input", FIRST + "\n" + SECOND).read()).isEqualTo(expected);
        assertThat(json("{\"count\": 2, \"result\": {\"rows\": " + array + "}}").read())
                .isEqualTo(expected);
        assertThat(file("f.json.gz", SampleFiles.gzip(("\uFEFF" + array).getBytes(StandardCharsets.UTF_16LE)))
                        .read())
                .isEqualTo(expected);
    }

    @Test
    void stringsStayTextUnlessDeclared() {
        String text = "[{\"zip\": \"12345\", \"b\": \"true\"}]";
        assertThat(json(text).read().schema()).hasToString("(row integer) {zip text, b text}");
        assertThat(column(json(text).type("zip", Type.INTEGER), "zip")).isEqualTo("integer: 12345");
    }

    @Test
    void numbersKeepTheirDigitsAndTheirPoint() {
        assertThat(column(json("[{\"x\": 12345678901234567890.10}, {\"x\": NaN}, {\"x\": \"NA\"}]"), "x"))
                .isEqualTo("decimal(38, 2): 12345678901234567890.10 null null");
        assertThat(column(json("[{\"x\": 1.234}, {\"x\": \"1,5\"}]"), "x")).isEqualTo("text: \"1.234\" \"1,5\"");
    }

    @Test
    void innerObjectsAreFlattenedAndArraysKeptAsText() {
        Cube cube = json("[{\"a\": {\"b\": 1}, \"tags\": [1.50, {\"c\": [\"x\"]}]}, {\"a\": null, \"tags\": []}]")
                .read();
        assertThat(cube.schema().members()).containsExactly("a.b", "tags", "a");
        assertThat(column(cube, "a.b")).isEqualTo("integer: 1 null");
        assertThat(cube.cells().get(0).values().get(2)).isEqualTo("[1.50,{\"c\":[\"x\"]}]");
    }

    @Test
    void aLateKeyIsNullInTheRowsBefore() {
        Cube cube = file("f.jsonl", "{\"a\": 1}\n".repeat(200_000) + "{\"b\": \"x\"}\n")
                .read();
        assertThat(cube.cells().get(199_999).values()).containsExactly(200_000L, 1L, null);
        assertThat(cube.cells().get(200_000).values()).containsExactly(200_001L, null, "x");
    }

    @Test
    void faultsNameTheirLine() {
        assertThatThrownBy(() -> json("[{\"a\": 1},\n{\"a\": 2,}]").read())
                .hasMessageStartingWith("f.json, line 2, column 9: this is not valid JSON: Unexpected character ('}'");
        assertThatThrownBy(() -> json("[{\"a\": 1},\n{\"a\": 2}").read())
                .hasMessageContainingAll("line 2", "ends too soon");
        assertThatThrownBy(() -> json("[\n1, 2]").read()).hasMessageContaining("line 2: a row is an object");
        assertThatThrownBy(() -> json("[\n{\"a\": 1, \"a\": 2}]").read())
                .hasMessageContaining("line 2: this object has two values for `a`");
        assertThatThrownBy(() -> json("{\"a\": [{}], \"b\": [{}]}").read()).hasMessageContaining("`a`, `b`");
        assertThatThrownBy(() -> json("{\"a\": [{}]}\n{\"a\": [{}]}").read())
                .hasMessageContaining("format = \"jsonl\"");
        assertThatThrownBy(() -> json(" ").read()).hasMessageContaining("f.json is empty");
        assertThatThrownBy(() -> json("{\"a\":".repeat(100_000)).read())
                .isInstanceOf(LimitException.class)
                .hasMessageContaining("nesting depth of 100");
    }

    @Test
    void arraysOfArraysAreRowsUnderAHeader() {
        Cube expected = SampleFiles.csv("k,v\na,1.5\nb,\n").read();
        assertThat(json("[[\"k\", \"v\"], [\"a\", 1.5], [], [\"b\", null]]").read())
                .isEqualTo(expected);
        assertThat(file("input", " [ [\"k\", \"v\"], [\"a\", \"1.5\"], [\"b\", null]]")
                        .read())
                .isEqualTo(expected);
        assertThat(file("f.jsonl", "[\"k\", \"v\"]\n[\"a\", 1.5]\n[\"b\", null]\n")
                        .read())
                .isEqualTo(expected);
        assertThat(json("[[\"k\", \"v\"], [\"a\", 1.5], [\"b\"]]")
                        .option("short_rows", "pad")
                        .read())
                .isEqualTo(expected);
        assertThat(SampleFiles.column(json("[[\"zip\", \"n\"], [\"12345\", 1]]"), "zip"))
                .isEqualTo("text: \"12345\"");
        assertThat(json("[[\"k\", \"v\"], [{\"a\": [1]}, [2, {}]]]")
                        .read()
                        .cells()
                        .get(0)
                        .values())
                .containsExactly(1L, "{\"a\":[1]}", "[2,{}]");
    }

    @Test
    void anArrayOfValuesIsNotTakenForTheHeader() {
        assertThat(SampleFiles.column(json("[[\"a\", 1], [\"b\", 2]]"), "column2"))
                .isEqualTo("integer: 1 2");
        for (String doubtful : List.of("[[\"a\", \"1\"], [\"b\", \"2\"]]", "[[\"k\", 2023, 2024], [\"a\", 1, 2]]")) {
            assertThatThrownBy(json(doubtful)::read).hasMessageContainingAll("line 1", "header = false");
            assertThat(json(doubtful).header(false).read().size()).isEqualTo(2);
            assertThat(json(doubtful).header(true).read().size()).isEqualTo(1);
        }
        assertThatThrownBy(json("[[\"k\", \"v\"],\n[\"a\", 1, 2]]")::read)
                .hasMessageContainingAll("line 2", "has 3 values");
        assertThatThrownBy(json("[[\"k\"],\n{\"k\": 1}]")::read).hasMessageContaining("line 2: the rows are arrays");
    }
}
