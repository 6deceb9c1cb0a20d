package dev.orthant.io;

import static dev.orthant.io.LayoutTest.assertGives;
import static dev.orthant.io.LayoutTest.warnings;
import static dev.orthant.io.SampleFiles.column;
import static dev.orthant.io.Workbooks.xlsx;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.model.Type;
import org.junit.jupiter.api.Test;

/** What only a workbook has: sheets, merged cells, named tables, formulas and formats. */
class SheetLayoutTest {
    private static final String TABLE = "k,v\na,1\nb,2";
    private static final String COVER = "Sales of the year\n\nMade by finance";

    @Test
    void aMergedLabelBelongsToEachRowAndAMergedAmountCountsOnce() {
        assertGives(
                xlsx("k,year,n,fee\nnorth,2023,p,10\n,,q\n\nsouth,2024,p,5", "A2:A4", "B2:B3", "D2:D3"),
                "k,year,n,fee/north,2023,p,10/north,2023,q,/south,2024,p,5");
    }

    @Test
    void mergedHeaderCellsNameTheColumnsThatTheyCover() {
        assertGives(xlsx("k,Name,\n,first,last\na,b,c", "A1:A2", "B1:C1"), "k,Name first,Name last/a,b,c");
        assertGives(xlsx("k,Sales,,,\n,Q1,Q2,Q3,Q4\na,1,2,3,4", "A1:A2", "B1:E1"), "k,Q1,Q2,Q3,Q4/a,1,2,3,4");
        assertGives(xlsx(TABLE + "\nDraft", "A4:B4"), TABLE);
    }

    @Test
    void aCoverIsPassedOverOnlyIfThatIsSure() {
        assertGives(new Workbooks().sheet("Cover", COVER).sheet("Data", TABLE).file(), TABLE);
        assertGives(new Workbooks().sheet("One", "").sheet("Data", TABLE).file(), TABLE);
        assertGives(
                new Workbooks()
                        .sheet("Notes", "by,note\nAnn,fine")
                        .sheet("Data", TABLE)
                        .file(),
                "by,note/Ann,fine");
        DataFile unsure =
                new Workbooks().sheet("One", COVER).sheet("Data", TABLE).file();
        assertThat(warnings(unsure)).contains("looks like a cover", "option sheet");
        assertThatThrownBy(() -> unsure.query().select(Columns.text("k")))
                .hasMessageContainingAll("option sheet", "`Data`");
        assertGives(unsure.sheet("Data"), TABLE);
    }

    @Test
    void aRangeMayBeATableOrADefinedName() {
        DataFile file = new Workbooks()
                .sheet("One", "x\n1")
                .sheet("My data", "Title\n,k,v,,z\n,a,1\n,b,2\n,all,3")
                .table("name='T1' displayName='Sales' ref='B2:C5' totalsRowCount='1'")
                .with("<definedName name='First'>'My data'!$B$2:$C$3</definedName>")
                .file();
        assertGives(file.option("range", "sales"), TABLE);
        assertGives(file.option("range", "First"), "k,v/a,1");
        assertThatThrownBy(file.option("range", "Costs")::read).hasMessageContainingAll("`Costs`", "`Sales`, `First`");
    }

    @Test
    void aFormulaThatWasNeverComputedIsNotZero() {
        String awaits = "<calcPr fullCalcOnLoad='1'/>";
        DataFile file =
                new Workbooks().sheet("Data", "a,b\n3,=A2*2>0").with(awaits).file();
        assertThat(column(file, "b")).endsWith(": null");
        assertThat(warnings(file)).contains("row 2", "B2", "uncomputed-formula");
        assertGives(
                new Workbooks()
                        .sheet("Data", "a,b\n3,=A2*2>6\n0,=A3*2>0")
                        .with(awaits)
                        .file(),
                "a,b/3,6/0,0");
        assertGives(xlsx("a,b\n0,=A2*2>0"), "a,b/0,0");
        assertThat(column(
                        xlsx("a,b\n3,=A2*2")
                                .query()
                                .select(Columns.integer("a"))
                                .run(),
                        "a"))
                .isEqualTo("integer: 3");
    }

    @Test
    void numbersHaveFifteenDigitsUnlessTheyAreDeclaredDoubles() {
        DataFile file = xlsx("v,id\n0.7999999999999999,12345678901234567");
        assertGives(file, "v,id/0.8,12345678901234567");
        assertThat(column(file.type("v", Type.DOUBLE), "v")).contains("0.7999999999999999");
    }

    @Test
    void aUnitInANumberFormatMakesNoDate() {
        assertGives(xlsx("a,b,c\n12.5@1,3@2,0.5@3"), "a,b,c/12.5,3,12:00:00");
    }
}
