package dev.orthant.io;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.model.OrthantException;
import dev.orthant.algebra.model.Type;
import java.io.ByteArrayInputStream;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;

/** Whatever is done to a file, it gives a result or an error of Orthant's own that names it. */
class MutatedFileProperties {
    private static final String CSV = """
            Sales

            city,day,amount,at,ok
            "Zü""rich",2024-01-31,1234.50,2024-01-31 08:30:00.5,true
            ALL,2024-02-01,-1e3,,false
            "a
            b",NA,7,2024-02-29T00:00:00,
            """;
    private static final String REPORT = """
            # made by "us
            Sales,draft

            city,In,,Out,
            ,2023,2024,2023,2024
            Bern,1,2,=B6+B7>3,a\\,b
            ,5,6,7,=SUM(E6:E6)>0

            k,v
            x,1

            Source: us
            """;
    private static final String GERMAN =
            "sep=;\r\ncity;day;amount\r\nBern;31.01.2024 8:30;1.234,5\r\nKiel;1 Feb 2024;1.234\r\n";
    private static final String JSON = """
            [{"city": "a", "day": "2024-01-31", "amount": 1.5, "more": {"x": [1, {"y": null}]}},
             {"city": {"$all": true}, "amount": -2e3, "ok": true}]
            """;
    private static final List<String> INSERTS = List.of(
            "\"",
            ",",
            ";",
            "\n",
            "\r",
            "\t",
            " ",
            "\0",
            "\u00ff",
            "\u00c3",
            "0",
            "9",
            ".",
            "-",
            "e",
            "e999",
            "[",
            "{",
            "}",
            "]",
            ":",
            "\\",
            "/",
            "99999999999999999999",
            "ALL",
            "sep=",
            "<",
            "E+999999999");
    private static final List<UnaryOperator<DataFile>> DECLARATIONS = List.of(
            file -> file,
            file -> file,
            file -> file.dimensions("city"),
            file -> file.type("amount", Type.decimal(9, 2)).type("day", Type.TIMESTAMP),
            file -> file.header(false).option("trim", false),
            file -> file.skip(2).nulls("7").option("century", 1950).option("empty_rows", "keep"),
            file -> file.option("escape", "\\").option("comment", "#").option("short_rows", "pad"),
            file -> file.option("range", "B2:D7").option("header_rows", 2),
            file -> file.option("range", "Sales"),
            file -> file.option("footer", 2).option("fill_down", "city").option("short_rows", "skip"));

    record Mutant(String name, String bytes, int declaration) {
        DataFile file() {
            return DECLARATIONS.get(declaration).apply(SampleFiles.file(name, bytes.getBytes(ISO_8859_1)));
        }
    }

    @Provide
    Arbitrary<Mutant> mutants() {
        return Arbitraries.randomValue(random -> {
            int kind = random.nextInt(13);
            byte[] bytes = switch (kind) {
                case 0, 1 -> mutated(CSV.getBytes(UTF_8), random);
                case 2 -> mutated(GERMAN.getBytes(UTF_8), random);
                case 3 -> mutated(CSV.getBytes(UTF_16), random);
                case 4 -> mutated(SampleFiles.gzip(CSV.getBytes(UTF_8)), random);
                case 5 -> mutated(XlsxTest.sales(), random);
                case 6 -> mutatedInside(XlsxTest.sales(), random);
                case 9, 10 -> mutated(REPORT.getBytes(UTF_8), random);
                case 11, 12 -> mutatedInside(report(), random);
                default -> mutated(JSON.getBytes(UTF_8), random);
            };
            return new Mutant(
                    kind == 8 ? "input.json" : "input",
                    new String(bytes, ISO_8859_1),
                    random.nextInt(DECLARATIONS.size()));
        });
    }

    private static byte[] report() {
        return new Workbooks()
                .sheet("Cover", "Sales of the year")
                .sheet("Data", REPORT, "A4:A5", "B4:C4", "A6:A7")
                .table("name='Sales' ref='A4:E7' totalsRowCount='1'")
                .with("<definedName name='More'>Data!$A$9:$B$10</definedName><calcPr fullCalcOnLoad='1'/>")
                .bytes();
    }

    private static byte[] mutated(byte[] bytes, Random random) {
        StringBuilder text = new StringBuilder(new String(bytes, ISO_8859_1));
        for (int edits = 1 + random.nextInt(3); edits > 0 && text.length() > 0; edits--) {
            int at = random.nextInt(text.length());
            int end = Math.min(text.length(), at + 1 + random.nextInt(8));
            switch (random.nextInt(8)) {
                case 0 -> text.setLength(at);
                case 1, 2 -> text.delete(at, end);
                case 3 -> text.insert(at, text.substring(at, end));
                case 4 -> text.setCharAt(at, (char) random.nextInt(256));
                default -> text.insert(at, INSERTS.get(random.nextInt(INSERTS.size())));
            }
        }
        return text.toString().getBytes(ISO_8859_1);
    }

    private static byte[] mutatedInside(byte[] workbook, Random random) {
        return SampleFiles.bytes(out -> {
            try (ZipInputStream parts = new ZipInputStream(new ByteArrayInputStream(workbook));
                    ZipOutputStream copy = new ZipOutputStream(out)) {
                for (ZipEntry part = parts.getNextEntry(); part != null; part = parts.getNextEntry()) {
                    copy.putNextEntry(new ZipEntry(part.getName()));
                    copy.write(random.nextInt(5) == 0 ? mutated(parts.readAllBytes(), random) : parts.readAllBytes());
                }
            }
        });
    }

    @Property(tries = 2000, seed = "1997")
    void aMutatedFileGivesAResultOrAProperError(@ForAll("mutants") Mutant mutant) {
        boolean read = false;
        try {
            Description description = mutant.file().describe();
            assertThat(description.toString()).startsWith("input");
            Cube cube = mutant.file().read();
            assertThat(cube.stream().toList()).hasSize((int) description.rows());
            read = true;
        } catch (OrthantException error) {
            assertThat(error.getMessage())
                    .contains("input")
                    .doesNotContain("Exception", "Feature")
                    .doesNotContainPattern("\\p{Cntrl}");
        }
        Statistics.collect(read);
        Statistics.coverage(coverage -> {
            coverage.check(true).percentage(share -> share > 10);
            coverage.check(false).percentage(share -> share > 10);
        });
    }
}
