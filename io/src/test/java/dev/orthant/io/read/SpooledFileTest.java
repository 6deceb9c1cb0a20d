package dev.orthant.io.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.DataException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The checks and hints of a file that is read in many parts. */
class SpooledFileTest {
    private static final String FACTS = facts(200);
    private static final String REPORT = "k,n\n" + FACTS + "North Total,400\n" + FACTS + "South Total,400\n";

    private final Path folder;

    SpooledFileTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private static String facts(int rows) {
        return IntStream.range(0, rows).mapToObj(row -> "k" + row + ",2\n").collect(Collectors.joining());
    }

    private Query spooled(LoadRequest request, String text) throws IOException {
        Path file = Files.writeString(folder.resolve(request.name()), text);
        return new FileLoad(request, (bytes, total) -> {}).spooled(file, new SpillBudget(2000, folder), 64);
    }

    private static LoadRequest keyed(String... dimensions) {
        return new LoadRequest("f.csv", Map.of(), Optional.of(List.of(dimensions)), LoadOptions.NONE);
    }

    @Test
    void subtotalsAreRefused() {
        assertThatThrownBy(() -> spooled(LoadRequest.of("f.dat"), REPORT))
                .isInstanceOf(DataException.class)
                .hasMessageStartingWith("f.dat, line 202: the rows marked like this one, \"North Total\", add up");
    }

    @Test
    void aFileThatIsDeclaredToBeDelimitedLoadsWithItsSubtotals() throws IOException {
        for (String name : List.of("f.csv", "f.tsv", "f.tab", "f.txt")) {
            assertThat(spooled(LoadRequest.of(name), REPORT).run().size()).isEqualTo(402);
        }
        LoadOptions csv = LoadOptions.NONE.with(LoadOption.FORMAT, "csv");
        assertThat(spooled(new LoadRequest("f.dat", Map.of(), Optional.empty(), csv), REPORT)
                        .run()
                        .size())
                .isEqualTo(402);
    }

    @Test
    void anErrorSaysWhyAColumnIsText() throws IOException {
        Query query = spooled(LoadRequest.of("f.csv"), "k,n\n" + FACTS + "x,soon\n" + FACTS + "y,later\n");
        assertThatThrownBy(() -> query.by(Columns.column("k"))
                        .aggregate(Aggregates.sum(Columns.integer("n")).as("s")))
                .hasMessageContaining(
                        "is text because \"soon\" on line 202 is not a number, the first of 2 such values.");
    }

    @Test
    void twoRowsAtOnePositionAreNamedByTheirLines() {
        assertThatThrownBy(() -> spooled(keyed("k"), "k,n\n" + FACTS + "k9,1\nk1,1\n"))
                .hasMessageStartingWith("f.csv, line 202: this row and line 11 are both at the position (k = \"k9\").");
        assertThatThrownBy(() -> spooled(keyed("k", "n"), "k,n\nALL,\n" + FACTS + "ALL,\n"))
                .hasMessageStartingWith(
                        "f.csv, line 203: this row and line 2 are both at the position (k = ALL, n = null).");
        assertThatThrownBy(() -> spooled(keyed(), "k,n\n" + FACTS))
                .hasMessageStartingWith("f.csv, line 3: this row and line 2 are both at the position ().");
    }

    @Test
    void ofVeryManyDuplicatesOnePairIsNamed() {
        assertThatThrownBy(() -> spooled(keyed("k"), "k,n\n" + facts(3000).repeat(2)))
                .hasMessageMatching("(?s)f.csv, line [3-6]\\d{3}: this row and line \\d+ are both at the position .*");
    }
}
