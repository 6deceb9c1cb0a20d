package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.SampleFiles.csv;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Aggregates;
import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import dev.orthant.io.GeneratedTables.Report;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Totals among the rows get a warning whose advice gives the right sum, and ordinary rows get none. */
class TotalsTest {
    private static String warning(DataFile file) {
        return file.query().warnings().stream()
                .filter(warning -> warning.code().equals("total-row"))
                .map(TotalsTest::text)
                .collect(Collectors.joining("\n"));
    }

    private static String text(Diagnostic warning) {
        return warning.message() + " " + String.join(" ", warning.hints());
    }

    private static String sum(DataFile file) {
        return column(
                file.query()
                        .by()
                        .aggregate(Aggregates.sum(Columns.integer("v")).as("t"))
                        .run(),
                "t");
    }

    /** The rows of the table are separated by bars. */
    private static DataFile table(String rows) {
        return csv(rows.replace('|', '\n'));
    }

    private static void assertRemovable(String rows, long sum, String... words) {
        assertThat(warning(table(rows))).contains(words).contains("total_row = \"skip_all\"");
        assertThat(sum(table(rows).option("total_row", "skip_all"))).isEqualTo("integer: " + sum);
        assertThat(warning(table(rows).option("total_row", "skip_all"))).isEmpty();
        assertThat(warning(table(rows).option("total_row", "keep"))).isEmpty();
    }

    @Test
    void aLabelledTotalMayBeRoundedOrLong() {
        assertRemovable("k,v|a,104|b,204|c,304|Total,613", 612, "line 5", "\"Total\"", "612 where the file gives 613");
        assertRemovable("k,v|a,12340|b,5621|Total (rounded),18000", 17961, "line 4");
        assertRemovable("k,v|\"Total, 16 years and over\",7|a,3|b,4", 7, "line 2");
        assertRemovable("k,v|a,11|b,23|c,8|All industries,42", 42, "line 5");
        assertRemovable("k,v|a,1|b,2|Grand total,2", 3, "line 4");
    }

    @Test
    void aSumUnderAnyLabelIsFoundFirstLastOrSorted() {
        assertRemovable("k,v|Narnia,675|a,120|b,340|c,215", 675, "line 2", "\"Narnia\"");
        assertRemovable("k,v|a,120|b,340|c,215|Narnia,675", 675, "line 5");
        assertRemovable("k,v|a,1204|b,3407|Narnia,6762|z,2151", 6762, "line 4");
        assertRemovable("k,v|a,10|b,20|c,30|United States,60", 60, "line 5");
        assertRemovable("k,v|a,5120|b,-3407|c,215|Net,1928", 1928, "line 5");
        assertRemovable("year,v|2022,120|2023,341|2024,215|,676", 676, "line 5");
    }

    @Test
    void totalsAtSeveralLevelsAreAllFound() {
        assertRemovable("k,v|East,3471|a,1204|b,2267|West,5613|c,4011|d,1602|Solo,77|e,77", 9161, "lines 2, 5 and 8");
        assertRemovable("k,v|East,3471|a,1204|b,2267|West,5613|c,4011|d,1602|Both,9084", 9084, "lines 2, 5 and 8");
        assertRemovable("a,b,v|x,p,1204|x,q,2267|x,,3471|y,p,4011|y,q,1602|y,,5613|,,9084", 9084, "lines 4 and 7-8");
    }

    @Test
    void aSecondBreakdownCountsAsTotalsAndARowOutsideIsNamed() {
        assertRemovable(
                "k,v,w|Nation,90841,81234|West,56130,50021|East,34711,31213|c,40110,35000|b,22670,20202|d,16020,15021"
                        + "|a,12041,11011|Island,3285,3100",
                94126,
                "lines 2-4",
                "No total includes line 9 (\"Island\")");
    }

    @Test
    void aCategoryMayBeTheTotalOfTheOthers() {
        assertRemovable(
                "k,year,v|a,2023,1204|a,2024,1311|Narnia,2023,7482|Narnia,2024,7900|y,2023,2267|y,2024,2400|z,2023,4011"
                        + "|z,2024,4189",
                15382,
                "lines 4-5");
    }

    @Test
    void aTotalBesideSuppressedValuesGivesBothFigures() {
        assertThat(warning(table("k,v|a,120|b,(D)|c,215|Total,675")))
                .contains("line 5", "335 where the file gives 675");
        assertRemovable("k,v|United States,800|a,120|b,|c,215|d,340", 675, "line 2", "suppressed");
        assertRemovable("k,v,w|a,1204,|b,3407,17|c,2151,5|Narnia,6762,31", 6762, "line 5");
    }

    @Test
    void amountsAreReadAsTheyAreWritten() {
        assertThat(warning(table("k;v|a;1.204,5|b;(340,25)|c;215|Narnia;1.079,25")))
                .contains("line 5");
        assertThat(warning(table("k,v|a,\"$1,204\"|b,$340|c,$215|Narnia,\"$1,759\"")))
                .contains("line 5");
    }

    @Test
    void leavingOutIsNotOfferedIfMoreTotalsMayRemain() {
        String groups =
                "k,v,w|a,1204311,990417|High,7482977,8100213|b,2267090,3011785|Low,9921406,7770159|c,4011576,4098011"
                        + "|Earth,17404383,15870372|d,9001233,5100458|e,920173,2669701";
        assertThat(warning(table(groups)))
                .contains("line 7", "Other rows may be totals too")
                .doesNotContain("skip_all");
        assertThat(warning(table(groups).option("total_row", "skip_all"))).contains("line 7");
        String summedTwice = "k,v|East,3471|a,1204|b,2267|West,5613|c,4011|d,1602|Total,18168";
        assertThat(warning(table(summedTwice).option("total_row", "skip_all"))).contains("lines 2 and 5");
    }

    @Test
    void aRefusalOffersToLeaveOutAllTotalsAndLaterMessagesKeepTheirLines() {
        String report = "k,v,w|a,1,1|b,2,2|N Total,3,3|c,4,x|S Total,4,4|Grand Total,7,7";
        assertThatThrownBy(table(report)::read).hasMessageContainingAll("line 4", "skip_all");
        assertThat(column(table(report).option("total_row", "skip_all"), "k")).isEqualTo("text: \"a\" \"b\" \"c\"");
        assertThatThrownBy(table(report).option("total_row", "skip_all").type("w", Type.INTEGER)::read)
                .hasMessageContaining("line 5");
    }

    @Test
    void smallRoundOrRegularNumbersAreNoTotals() {
        for (String rows : List.of(
                "k,v|a,1|b,2|c,3",
                "k,v|a,100|b,200|c,300",
                "k,v|a,10|b,20|c,30|d,60",
                "k,v|a,0|b,5731|c,0|d,5731",
                "k,v|Shell,1|Eni,2|Total,7",
                "k,v|Total Recall,261|Up,735|Her,48|Jaws,470|Heat,187",
                "k,v|a,1|b,2|c,4|d,8|e,16|f,32|g,64|h,128|i,256|j,512|k,1024",
                "k,v|a,89|b,144|c,233|d,377|e,610|f,987|g,1597|h,2584|i,4181|j,6765|k,10946|l,17711",
                "k,net,tax|a,10,2|b,20,4|c,30,6")) {
            assertThat(warning(table(rows))).as(rows).isEmpty();
        }
    }

    @Test
    void ordinaryTablesHardlyEverGetTheWarning() {
        Random random = new Random(1997);
        long warned = IntStream.range(0, 400)
                .mapToObj(index -> GeneratedTables.ordinary(random, 3 + random.nextInt(index % 20 == 0 ? 900 : 40)))
                .filter(table -> !warning(csv(table)).isEmpty())
                .count();
        assertThat(warned).isLessThanOrEqualTo(1);
    }

    @Test
    void generatedReportsGiveTheirSum() {
        Random random = new Random(1997);
        for (int index = 0; index < 60; index++) {
            Report report = GeneratedTables.report(random);
            assertRemovable(report.csv(), report.sum(), "f.csv, line");
        }
    }

    @Test
    void theWorldAmongGroupsOfCountriesIsNamedThoughNothingAddsUp() {
        String rest = IntStream.range(0, 60)
                .mapToObj(row -> "|c" + row + "," + (100 + row * row))
                .collect(Collectors.joining());
        assertThat(warning(table("k,v" + rest + "|World,30011")))
                .contains("line 62")
                .doesNotContain("skip_all");
        assertThat(warning(table("k,v" + rest + "|Narnia,30011"))).isEmpty();
    }
}
