package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Scripts on columns of amounts, which are text and can be computed with. */
class WrittenNumbersTest {
    private static final String MONEY = "k,v,w\na,$9,$10\na,($20.50),:\nb,$100,$7\nb,:,$1\n";

    private final Path folder;

    WrittenNumbersTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Run run(String file, String script) throws IOException {
        Files.writeString(folder.resolve("f.csv"), file);
        return Run.in(folder, "run", "--format", "csv", "-e", script);
    }

    private static String column(String fields) {
        return "k,v\nk,\"" + fields.replace("|", "\"\nk,\"") + "\"\n";
    }

    private static Run lines(String lines) {
        return Run.printed(lines.replace(' ', '\n') + "\n");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            $1,200.50|($200.25)|$90.00|7      => 1097.25
            -$5|$-5|$ (5)|$5-|+$1| $ -        => -19
            1.200,50 €|-3,25 €|4 €-|(1 €)     => 1192.25
            $1,200|$3,400                     => 4600
            CHF 1'200.50|CHF 2                => 1202.50
            Rs.5|Rs. 1,00,000.50              => 100005.50
            (8.25)|10|3-|−2|–1                => -4.25
            12%|0.5 %|(2%)|0                  => 0.105
            4.06|.|..|n.a.|NA|-|(D)|[x]       => 4.06
            1 234 p|: c|:|10 bep|5|2*|3(p)|4r => 1258
            1e3|:|2.5e-1                      => 1000.25
            1:30:00|25:00:01|-0:00:01         => 95400
            1:02.5|1:00:00                    => 3662.5
            """)
    void aSumNeedsNoOption(String fields, String sum) throws IOException {
        assertThat(run(column(fields), "load 'f.csv' | by { t = sum(v) }")).isEqualTo(lines("t " + sum));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            where v == '$9' | by { n = count() }                    => n 1
            where v like '(%' | select { t = replace(v, '$', '') }  => row,t 2,(20.50)
            by v { n = count() }                                    => v,n $100,1 $9,1 ($20.50),1 :,1
            by v { n = count() } | top 1 by n                       => v,n $100,1
            by { t = string_agg(v, '') }                            => t $100$9($20.50):
            by { a = min(v), b = max(v), c = arg_max(k, v) }        => a,b,c ($20.50),$100,b
            by rollup(k) { m = max(v) } | derive { m = m + 1 }      => k,m a,10.00 b,101.00 ALL,101.00
            sort v desc | limit 2                                   => row,k,v,w 3,b,$100,$7 1,a,$9,$10
            top 1 by w | select { w }                               => row,w 1,$10
            by v {} | restrict v to top 1                           => v $100
            select { r = rank(v) }                                  => row,r 1,2 2,1 3,3 4,
            select { c = cumulative(w) along v }                    => row,c 1,10 2, 3,17 4,18
            where v > 9 or v in (-20.5) | by { n = count() }        => n 2
            where v < w | select { g = greatest(v, w) }             => row,g 1,$10
            by { t = sum(v + w), c = sum(cast(w as double)) }       => t,c 126.00,18.0
            by { t = sum(case when k == 'a' then v else w end) }    => t -3.50
            unpivot (v, w) into name, x | by { t = sum(x) }         => t 106.50
            derive { n = 1 } | unpivot (n, w) into name, x | by { t = sum(x) } => t 22
            union (load 'f.csv') | by { t = sum(w) }                => t 36
            """)
    void textStaysTextAndNumbersAreReadWhereTheyAreNeeded(String steps, String result) throws IOException {
        assertThat(run(MONEY, "load 'f.csv' | " + steps)).isEqualTo(lines(result));
    }

    @ParameterizedTest
    @ValueSource(strings = {"memory", "jdbc:h2:mem:"})
    void aModelReadsThemOnEachEngine(String engine) throws IOException {
        Files.writeString(folder.resolve("f.csv"), MONEY);
        String script =
                "model m { let f = load 'f.csv'; measure t = sum(f.v); measure most = max(f.w); } m | by rollup(k) { t, most }";
        assertThat(Run.in(folder, "run", "--format", "csv", "--engine", engine, "-e", script))
                .isEqualTo(lines("k,t,most a,-11.50,$10 b,100.00,$7 ALL,88.50,$10"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = "=>", quoteCharacter = '`', textBlock = """
            $5|7|€6        => line 4 => not in the same unit as "$5"
            5%|7           => line 3 => not in the same unit as "5%"
            £1.20|50p      => line 3 => may be a unit
            5 s|3 d        => line 2 => may be a unit
            1:30|2:00:00   => line 2 => durations = "h:mm"
            (1,200)|3      => line 2 => decimal = "."
            €1.200|€3      => line 2 => decimal = ","
            $5|$6|1.2k     => line 4 => if the marks do not change the value
            """)
    void doubtIsRefusedWithItsLine(String fields, String line, String words) throws IOException {
        for (String types : new String[] {"", "(v decimal(18, 3))"}) {
            assertThat(run(column(fields), "load 'f.csv' " + types + " | by { t = sum(v) }")
                            .err())
                    .contains(line, words)
                    .doesNotContain("nulls");
        }
    }

    @Test
    void currenciesAreNeverMixed() throws IOException {
        String file = "k,v,w,n\na,$9,€10,1\nb,$10,€9,2\n";
        for (String steps : new String[] {"derive { t = v + w }", "unpivot (v, w, n) into name, x"}) {
            assertThat(run(file, "load 'f.csv' | " + steps).err()).contains("cannot mix currencies");
        }
        for (String steps : new String[] {
            "unpivot (v, w) into name, x",
            "derive { x = coalesce(v, w) }",
            "by v as x {} | full join (load 'f.csv' | by w as x {})",
            "select { x = v } | union (load 'f.csv' | select { x = w })"
        }) {
            assertThat(run(file, "load 'f.csv' | " + steps + " | by { t = sum(x) }")
                            .err())
                    .as(steps)
                    .contains("`x` is text");
            assertThat(run(file, "load 'f.csv' | " + steps + " | by { t = max(x) }")
                            .err())
                    .as(steps)
                    .contains("[text-order]");
        }
        assertThat(run(file, "load 'f.csv' | by { t = sum(v + w * 2) }")).isEqualTo(lines("t 57"));
    }

    @Test
    void optionsSettleDashesAndDurations() throws IOException {
        String file = column("4|-|2");
        assertThat(run(file, "load 'f.csv' | by { t = sum(2 * v), m = max(v) }"))
                .isEqualTo(lines("t,m 12,4"));
        for (String load : new String[] {"load 'f.csv'", "load 'f.csv' (v integer)"}) {
            String mean = " | by { a = avg(v) }";
            assertThat(run(file, load + mean).err()).contains("line 3", "dash = \"zero\"", "[doubtful-value]");
            assertThat(run(file, load + " with (dash = 'zero')" + mean)).isEqualTo(lines("a 2.0"));
            assertThat(run(file, load + " with (dash = 'null')" + mean)).isEqualTo(lines("a 3.0"));
            String sum = " | by { t = sum(v) }";
            assertThat(run(column("1:30|1:00:00"), load + " with (durations = 'h:mm')" + sum))
                    .isEqualTo(lines("t 9000"));
            assertThat(run(column("1:30|1:00:00"), load + " with (durations = 'm:ss')" + sum))
                    .isEqualTo(lines("t 3690"));
        }
    }

    @Test
    void aMarkThatIsCountedOrAFootnoteGetsAWarning() throws IOException {
        assertThat(run(MONEY, "load 'f.csv' | by { n = count(v) }").err()).contains("\":\"", "is not null");
        assertThat(run(MONEY, "load 'f.csv' (v decimal(9, 2)) | by { n = count(v) }"))
                .isEqualTo(lines("n 3"));
        assertThat(run(column("4.5|(1)"), "load 'f.csv' | by { t = sum(v) }").err())
                .contains("line 3", "nulls = \"(1)\"");
    }

    @Test
    void codesThatMergeGetAWarningWhereTheyAreToldApart() throws IOException {
        String file = "k,v\n1.1,1\n1.2,4\n1.10,2\n";
        for (String steps :
                new String[] {"", "| by k {}", "| by { n = count(distinct k) }", "| by { n = count(where k == 1.1) }"
                }) {
            assertThat(run(file, "let f = load 'f.csv'; f " + steps).err())
                    .as(steps)
                    .containsOnlyOnce("[doubtful-value]")
                    .contains("script:1:9", "line 4: 1.10");
        }
        assertThat(run(file, "let f = load 'f.csv'; f | by { t = sum(k), n = sum(v) }"))
                .isEqualTo(lines("t,n 3.40,7"));
        assertThat(run(file, "# allow: doubtful-value\nlet f = load 'f.csv'; f | by k {}"))
                .isEqualTo(lines("k 1.10 1.20"));
        assertThat(run(file, "load 'f.csv' (k text) | by k {}")).isEqualTo(lines("k 1.1 1.10 1.2"));
        assertThat(Run.in(folder, "run", "--strict", "-e", "load 'f.csv'").status())
                .isNotZero();
        assertThat(Run.in(folder, "describe", "f.csv").out()).contains("[doubtful-value]");
    }

    @Test
    void anAmbiguousColumnIsRefusedOnlyWhenItIsRead() throws IOException {
        String file = "d,x,v\n01/02/2024,\"1,234\",5\n";
        assertThat(run(file, "load 'f.csv' | by { t = sum(v) }")).isEqualTo(lines("t 5"));
        assertThat(run(file, "load 'f.csv' | where d > @2030-01-01 | by { n = count() }")
                        .err())
                .contains("ambiguous");
        assertThat(run(file, "load 'f.csv' | by { t = max(x) }").err()).contains("ambiguous");
    }

    @Test
    void compactDatesCanBeDeclared() throws IOException {
        assertThat(run(
                        "k,v\na,20240131\nb,2024-02\nc,2024M03\nd,2024-Q2\ne,May 2024\nf,06/2024\n",
                        "load 'f.csv' (v date) | by v {}"))
                .isEqualTo(lines("v 2024-01-31 2024-02-01 2024-03-01 2024-04-01 2024-05-01 2024-06-01"));
        assertThat(run("k,v\na,20240101\nb,20240132\nc,20240201\n", "load 'f.csv' (v date)")
                        .err())
                .contains("line 3");
    }

    @Test
    void aPercentageIsAFraction() throws IOException {
        assertThat(run(column("5%|12%"), "load 'f.csv' | by { n = count(where v > 0.1) }"))
                .isEqualTo(lines("n 1"));
        assertThat(run(column("5%|12%"), "load 'f.csv' | where v > 10").err()).contains("For 10%, write 0.1");
    }

    @Test
    void amountsShowTheDecimalMarkOfOtherColumns() throws IOException {
        String sum = "load 'f.csv' | by { t = sum(n) }";
        assertThat(run("v,n\n$1.50,\"1,234\"\n", sum)).isEqualTo(lines("t 1234"));
        Run doubted = run("v,n\n\"1,50 €\",1.234\n", sum);
        assertThat(doubted.out()).isEqualTo("t\n1.234\n");
        assertThat(doubted.err()).contains("line 2", "decimal = \",\"");
    }
}
