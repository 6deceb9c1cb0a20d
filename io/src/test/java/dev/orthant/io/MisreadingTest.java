package dev.orthant.io;

import static dev.orthant.algebra.Aggregates.count;
import static dev.orthant.algebra.Aggregates.sum;
import static dev.orthant.algebra.Columns.integer;
import static dev.orthant.algebra.Columns.text;
import static dev.orthant.algebra.Keys.cube;
import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Cube;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that would give a wrong answer if they were taken at face value. */
class MisreadingTest {
    @Test
    void aSavedCubeIsNotReadAsRawFacts(@TempDir Path folder) {
        Cube totals = csv("a,b\nx,p\nx,q\nx,q\ny,p\n")
                .query()
                .by(cube(text("a"), text("b")))
                .aggregate(count().as("n"))
                .run();
        for (String name : List.of("c.csv", "c.tsv", "c.json", "c.xlsx")) {
            View.of(totals).save(folder.resolve(name));
            DataFile file = DataFile.of(folder.resolve(name));
            assertThatThrownBy(file::read).hasMessageContainingAll("\"ALL\", add up the others", "dimensions (a, b)");
            assertThat(file.dimensions("a", "b").read()).isEqualTo(totals);
            assertThat(file.option("total_row", "keep").read().size()).isEqualTo(8);
            assertThat(file.option("totals", false).read().size()).isEqualTo(8);
        }
    }

    @Test
    void totalsAreFoundWhereverTheyStand() {
        String report = "k;n\nN;1,5\nN;2\nN Total;3,5\nS;4\nS Total;4\nGrand Total;7,5\n";
        assertThatThrownBy(csv(report)::read).hasMessageContainingAll("line 4", "\"N Total\"");
        assertThatThrownBy(csv(report).option("total_row", "skip")::read).hasMessageContaining("line 4");
        assertThatThrownBy(csv("k,n\na,1\nb,2\nTotal,3\nSource: us,\n")::read).hasMessageContaining("line 4");
        assertThatThrownBy(csv("k,n\nTotal,3\na,5\nb,-2\n")::read).hasMessageContaining("line 2");
    }

    @Test
    void aLabelThatAddsNothingUpIsData() {
        String rates = "currency,year,n\nALL,2023,7\nALL,2024,9\nEUR,2023,1\nEUR,2024,2\n";
        assertThat(column(csv(rates), "n")).isEqualTo("integer: 7 9 1 2");
        assertThat(column(csv("film,n\nTotal Recall,6\nUp,1\nHer,2\n"), "n")).isEqualTo("integer: 6 1 2");
    }

    @Test
    void aFirstRowOfDataIsNotTakenForTheHeader() {
        for (String text : List.of("a,1,2024-01-01\nb,2,2024-01-02\n", "5.1,3.5,setosa\n4.9,3.0,setosa\n")) {
            assertThatThrownBy(csv(text)::read).hasMessageContainingAll("line 1", "header = false");
            assertThat(csv(text).header(false).read().size()).isEqualTo(2);
            assertThat(csv(text).header(true).read().size()).isEqualTo(1);
        }
        assertThat(column(csv("k,2024-01-01,1\na,5,1\n"), "2024-01-01")).isEqualTo("integer: 5");
    }

    @Test
    void anotherAlphabetIsNotTakenForWindows1252() {
        Map.of("windows-1251", "Москва", "GBK", "北京市", "windows-1253", "Αθήνα").forEach((name, city) -> {
            byte[] bytes = ("city\n" + city + "\n").getBytes(Charset.forName(name));
            assertThatThrownBy(SampleFiles.file("f.csv", bytes)::read)
                    .hasMessageContainingAll("line 2", "option encoding");
            assertThat(column(SampleFiles.file("f.csv", bytes).option("encoding", name), "city"))
                    .isEqualTo("text: \"" + city + "\"");
        });
        Charset windows = Charset.forName("windows-1252");
        assertThatThrownBy(SampleFiles.file("f.csv", "city\nZÃ¼rich é\n".getBytes(windows))::read)
                .hasMessageContaining("option encoding");
        assertThat(column(SampleFiles.file("f.csv", "k\näöüß «été» SÃO\n".getBytes(windows)), "k"))
                .isEqualTo("text: \"äöüß «été» SÃO\"");
    }

    @Test
    void theNameOfOneColumnIsNotTakenForATitle() {
        assertThatThrownBy(csv("name\nSmith, John\nDoe, Jane\n")::read)
                .hasMessageContainingAll("line 2", "needs quotes");
    }

    @Test
    void aSignThatMadeAColumnTextIsNamedWithItsRemedy() {
        assertThat(List.of("~3", "<12%", "5k €"))
                .allSatisfy(field -> assertThatThrownBy(() -> csv("x\n" + field + "\n1\n")
                                .query()
                                .by()
                                .aggregate(sum(integer("x")).as("t")))
                        .hasMessageContainingAll(field, "line 2", "`replace`"));
        assertThatThrownBy(() -> csv("x\n2024-01-31T10:00:00+01:00\n")
                        .query()
                        .by()
                        .aggregate(sum(integer("x")).as("t")))
                .hasMessageContaining("no time zone");
    }
}
