package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding the table, in CSV and in a workbook alike. A slash parts the rows, and T stands for a clean table. */
class LayoutTest {
    private static final String TABLE = "k,n,v/a,x,1/b,y,2";

    private static String text(String rows) {
        return rows.replaceAll("\\bT\\b", TABLE).replace('/', '\n');
    }

    private static DataFile csv(String text) {
        return SampleFiles.onDisk("f.csv", text.getBytes(UTF_8));
    }

    /** As a workbook, and as the CSV that a spreadsheet saves. */
    private static List<DataFile> forms(String rows) {
        String text = text(rows);
        int width =
                text.lines().mapToInt(line -> line.split(",", -1).length).max().orElseThrow();
        String padded = text.lines()
                .map(line -> line + ",".repeat(width - line.split(",", -1).length) + "\r\n")
                .collect(Collectors.joining());
        return List.of(Workbooks.xlsx(text), csv(padded));
    }

    static String warnings(DataFile file) {
        return file.query().warnings().stream().map(Diagnostic::toString).collect(Collectors.joining("\n"));
    }

    static void assertGives(DataFile file, String rows) {
        assertThat(file.read()).isEqualTo(clean(rows));
        assertThat(warnings(file)).isEmpty();
    }

    private static Cube clean(String rows) {
        return csv(text(rows))
                .skip(0)
                .option("header_rows", 1)
                .option("footer", 0)
                .read();
    }

    private static void assertGive(String rows, UnaryOperator<DataFile> options, String expected) {
        forms(rows).forEach(file -> assertGives(options.apply(file), expected));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "# Report/# units: mm, daily/# made 2024/T",
                "# a,b,c/#/T",
                "#one/#two/T",
                "# k,n,v/T",
                "# columns: key,name,value/T",
                "# Report/k,n,v/a,x,1/# checked/b,y,2/# end",
                "Sales/Made by finance,(draft)//T",
                "Made by finance,(draft)/T",
                "Station,Bern/Height,540//T",
                "Station:,Bern,CH/Unit:,mm,daily//T",
                "T//Source: own survey",
                "T/Source: own survey",
                "T//Generated,2024-03-01",
                "T//Source:,ONS/Released in the year 2024",
                "T//Notes/1,Figures for b are rough/2,All are rounded",
                "T//Figures may not add up due to rounding.",
                "T/* provisional figures/(1) without the islands",
                "T//Last updated:,,2024",
                "k,n,v//a,x,1//b,y,2//(2 rows affected)",
                "k,n,v/,,(kg)/a,x,1/b,y,2",
                "k,n,v/,,tonnes/a,x,1/b,y,2",
                "```csv/T/```"
            })
    void whatSurroundsTheTableIsLeftOut(String rows) {
        assertGive(rows, file -> file, "T");
        assertGives(csv(text(rows)), "T");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "#,name,v/1,a,2/2,b,3",
                "# x,y/1,2/3,4",
                "#color,name/#f00,red/blue,sky",
                "# of items/1/2",
                "#,name,/1,a,5/2,b,7/3,c,9",
                "#order,item,note/#1001,pen,gift/#1002,ink,/A77,pad,rush/A78,cap,late",
                "#tag,n/#java,5/#rust,/go,3/c,4",
                "k,v/a,unknown/b,1/c,2",
                "k,v/a,many/b,1/c,2",
                "k,v/a,(withheld)/b,1/c,2",
                "k,v/a,(about 5)/b,7/c,8",
                "k,v/,( $10.41 )/a,1/c,2",
                "k,v,w/a,2010,1999/b,5,6",
                "k,v/a,1/b,2/New York City,",
                "k,v/1) Rent paid,1/2) Other costs,",
                "k,v/a,1//b,2//c,x/d,4",
                "task,done/Call Bob about the roof,yes/Buy milk and eggs today,",
                "year,v/2023,1/2024,",
                "name/Ann//Bob Smith the Third"
            })
    void dataStaysData(String rows) {
        assertGive(rows, file -> file, rows);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ,Sales,Costs/k,EUR,USD                         | k,Sales,Costs
            k,Sales,/,2023,2024                            | k,Sales 2023,Sales 2024
            Report/k,Sales,Sales/,Q1,Q2                    | k,Sales Q1,Sales Q2
            ,Labor,Unemploy-/,Force,ment/k,Rate,Rate       | k,Labor Force Rate,Unemployment Rate
            Report 2024/k,,v                               | k,column2,v
            """)
    void theRowsOfAHeaderMakeOneName(String header, String names) {
        assertGive(header + "/a,1,2/b,4,8", file -> file, names + "/a,1,2/b,4,8");
    }

    @Test
    void aGroupSpansTheNamesBelowIt() {
        assertGive(",In,,Out,/k,a,b,a,b/x,1,2,3,4", file -> file, "k,In a,In b,Out a,Out b/x,1,2,3,4");
        assertGive("k,In,,,/,Q1,Q2,Q3,Q4/x,1,2,3,4", file -> file, "k,Q1,Q2,Q3,Q4/x,1,2,3,4");
        assertGive(",In,/k,a,b/x,1,2", file -> file.option("header_rows", 2), "k,In a,In b/x,1,2");
    }

    @Test
    void aDoubtfulHeaderRowIsAWarningThatEachOptionSettles() {
        String rows = "k,mass,size/id,kg,cm/a,1,2/b,3,4";
        forms(rows).forEach(file -> assertThat(warnings(file)).contains(" 2: ", "header_rows = 2", "skip = 1"));
        assertGive(rows, file -> file.option("header_rows", 2), "k id,mass kg,size cm/a,1,2/b,3,4");
        assertGive(rows, file -> file.skip(1), "id,kg,cm/a,1,2/b,3,4");
        assertGive(rows, file -> file.option("header_rows", 1), rows);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "customer,v,paid/,2000,2000/Ann,150,150/Bob,3200,3000",
                "shop,v,w/,2000,2010/a,1500,2400/b,1800,1700",
                "k,Sales,Costs/,2023,2023/a,1,2/b,4,8",
                "k,v,w/,2019,2020/a,1,2/b,4,8",
                "name,math,art/,absent,sick/Bob,55,61/Cy,70,48",
                "name,math,art/,absent,sick/,sick,absent/Bob,55,61/Cy,70,48",
                ",math,art/Ann,absent,sick/Bob,55,61/Cy,70,48",
                "name,club,score/,,absent/Bob,x,55/Cy,y,70",
                "# of rooms,v/studio,n.a./2,7/3,9",
                "# id,name,score/A1,Ann,absent/A2,Bob,7/A3,Cy,9",
                "# id,name,/A1,Ann,absent/A2,Bob,7/A3,Cy,9",
                "name,score,/Ann,absent,sick/Bob,5,6/Cy,7,9",
                "name,,art/Ann,absent,sick/Bob,5,6/Cy,7,9",
                "name,born,/Ann,1990,1995/Bob,85,12/Cy,70,9"
            })
    void aSecondRowThatMayBeDataIsKeptWithAWarning(String rows) {
        for (DataFile file : forms(rows)) {
            assertThat(file.read()).isEqualTo(clean(rows));
            assertThat(warnings(file)).contains(" 2: ", "header_rows = 1");
            assertGives(file.option("header_rows", 1), rows);
        }
    }

    @Test
    void notesThatMayBeTheStartOfTheTableAreNotLeftOutInSilence() {
        String table = "Bob,absent,sick/Cy,7,9/Di,8,1";
        String rows = "name,score,/Ann,5,/" + table;
        forms(rows).forEach(file -> assertThat(warnings(file)).contains(" 3: ", "skip = 2", "skip = 0"));
        assertGive(rows, file -> file.skip(0), rows);
        assertGive(rows, file -> file.skip(2), table);
    }

    @Test
    void aNumberInANoteIsNotAddedInSilence() {
        assertGives(csv("k,v\na,1\nSource: survey, 2024\n"), "k,v/a,1");
        forms("k,v/a,1/b,2//Records,2")
                .forEach(file -> assertThat(warnings(file)).contains(" 5: ", "footer = 1"));
    }

    @Test
    void aDoubtfulNoteIsAWarningThatEachOptionSettles() {
        forms("T//draft").forEach(file -> assertThat(warnings(file)).contains(" 5: \"draft\"", "footer = 1"));
        assertGive("T//draft", file -> file.option("footer", 1), "T");
        assertGive("T//draft", file -> file.option("footer", 0), "T/draft,,");
    }

    @ParameterizedTest
    @ValueSource(strings = {"k,n,v/c,z,4", "item,kind,cost/c,z,4", "item,cost/c,4/d,5", "i,j,l,m/c,z,4,5"})
    void ofTwoTablesTheFirstIsReadWithAWarning(String second) {
        String rows = "T//Costs/" + second;
        for (DataFile file : List.of(forms(rows).get(0), forms(rows).get(1), csv(text(rows)))) {
            assertThat(file.read()).isEqualTo(clean("T"));
            assertThat(warnings(file)).contains(" 6: a second table", "range = \"1:3\"", "skip = 5");
            assertGives(file.option("range", "1:3"), "T");
            assertGives(file.skip(5), second);
        }
    }

    @Test
    void theEndOfALongTableIsFoundToo() {
        String rows = "k,v" + "/a,1".repeat(5000);
        assertGive(rows + "//Source: us", file -> file, rows);
        assertGive(rows + "/b,2/c,3", file -> file.option("footer", 2), rows);
        forms(rows + "//" + rows).forEach(file -> assertThat(warnings(file)).contains(" 5003: a second", "1:5001"));
        String large = text(rows + "/a,1".repeat(300_000));
        assertThat(warnings(csv(large + "\n\nk,v\nb,2"))).contains("line 305003: a second");
    }

    @Test
    void aRangeTakesItsCellsAlone() {
        assertGive("x,y,z,w/1,k,v,9/2,a,1,9/3,b,2,9", file -> file.option("range", "B2:C3"), "k,v/a,1");
        assertGive("x,y,z/1,k,v/2,a,1/3,b,2", file -> file.option("range", "b2"), "k,v/a,1/b,2");
        assertThatThrownBy(csv("a\n1").option("range", "Sales")::read).hasMessageContaining("not a workbook");
    }

    @Test
    void labelsAreFilledDownOnRequest() {
        String rows = "k,n,v/north,p,1/,q,2/south,p,4/,q,8";
        forms(rows).forEach(file -> assertThat(warnings(file)).contains(" 3: `k`", "fill_down = \"k\""));
        assertGive(rows, file -> file.option("fill_down", "K"), "k,n,v/north,p,1/north,q,2/south,p,4/south,q,8");
        assertGive(rows, file -> file.option("fill_down", ""), rows);
    }

    @Test
    void aCommentSignHoldsEverywhere() {
        assertGive("% it/k,n,v/a,x,1/%c,\"z,3/b,y,2", file -> file.option("comment", "%"), "T");
        assertGives(csv(text("# \"open/" + "# more/".repeat(60) + "T")), "T");
        assertThatThrownBy(csv(text("k,v/a,1/# c/b,2"))::read).hasMessageContainingAll("line 3", "comment = \"#\"");
    }

    @Test
    void shortRowsArePaddedOrSkippedOnRequest() {
        DataFile file = csv(text("k,n,v/a,x,1/c,z/b,y,2"));
        assertThatThrownBy(file::read).hasMessageContainingAll("line 3", "short_rows = \"pad\"");
        assertGives(file.option("short_rows", "pad"), "k,n,v/a,x,1/c,z,/b,y,2");
        assertGives(file.option("short_rows", "skip"), "T");
        assertThatThrownBy(csv(text("T/c,z"))::read).hasMessageContaining("line 4");
    }

    @Test
    void backslashesEscapeOnRequest() {
        DataFile file = csv("t,n\n\"a \\\"b\\\" c\",1\nx\\,y\\tz,2\n\\N,3\nC:\\d\\\\,4\nu\\\nv,5\n");
        assertThatThrownBy(file::read).hasMessageContainingAll("line 2", "escape = \"\\\\\"");
        assertThat(column(file.option("escape", "\\"), "t"))
                .isEqualTo("text: \"a \\\"b\\\" c\" \"x,y\\tz\" null \"C:\\\\d\\\\\" \"u\\nv\"");
    }

    @Test
    void aMissingColumnPointsAtTheHeader() {
        for (DataFile file : forms("Station,Bern/Unit,mm/day,rain/a,1/b,2")) {
            assertThatThrownBy(() -> file.query().select(Columns.text("day"))).hasMessageContaining("skip = 2");
            assertThatThrownBy(file.type("snow", Type.TEXT)::query).hasMessageContaining("skip = 2");
        }
        assertThatThrownBy(csv(text("T")).type("snow", Type.TEXT)::query).hasMessageNotContaining("skip");
    }

    @Test
    void aNameThatTwoColumnsShareIsRefusedOnlyWhenItIsRead() {
        for (DataFile file : forms("k,note,note/a,x,y")) {
            assertThat(column(file.query().select(Columns.text("column3")).run(), "column3"))
                    .isEqualTo("text: \"y\"");
            assertThatThrownBy(file::read).hasMessageContainingAll("two columns `note`", "`column2`, `column3`");
        }
    }
}
