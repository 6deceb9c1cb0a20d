package dev.orthant.io;

import static dev.orthant.io.SampleFiles.column;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Type;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(value = OS.WINDOWS, disabledReason = "A Path cannot hold a wildcard there.")
class ManyFilesTest {
    private final Path folder;

    ManyFilesTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private void write(String name, String text) throws IOException {
        Files.createDirectories(folder.resolve(name).getParent());
        Files.writeString(folder.resolve(name), text);
    }

    private DataFile load(String name) {
        return DataFile.of(folder.resolve(name)).named(name);
    }

    @Test
    void typesAreFoundOverAllFilesAndColumnsMatchedByName() throws IOException {
        write("m-2.csv", "V;day;k\n2.5;13/02/2024;007\n");
        write("m-1.csv", "Sales\n\nk,day,v\n12,01/02/2024,1\n");
        write("m-3.csv", "");
        write("m-4.csv", "k,day,v\n");
        Files.write(folder.resolve("m-5.csv"), "k,day,v\nZürich,,\n".getBytes(Charset.forName("windows-1252")));
        assertThat(load("m-*.csv").read())
                .isEqualTo(SampleFiles.csv("k,day,v\n12,2024-02-01,1\n007,2024-02-13,2.5\nZürich,,\n")
                        .read());
        assertThat(load("m-*.csv").query().warnings()).isEmpty();
        assertThat(column(load("m-[!14-5].cs?"), "V")).isEqualTo("decimal(38, 1): 2.5");
    }

    @Test
    void messagesNameTheFileAndItsOwnLine() throws IOException {
        write("in/a.csv", "k,v\na,1\nb,2\n");
        write("in/b.csv", "k,v\n\nc,x\na,4\n");
        assertThatThrownBy(load("in/*.csv").type("v", Type.INTEGER)::read).hasMessageStartingWith("in/b.csv, line 3: ");
        assertThatThrownBy(load("in").dimensions("k")::read)
                .hasMessageStartingWith("in/b.csv, line 4: this row and line 2 of in/a.csv");
        write("in/c.csv", "k,v\nd,1\ne,2,3\n");
        assertThatThrownBy(load("in/")::read).hasMessageStartingWith("in/c.csv, line 3: ");
        write("in/c.csv", "x,y\nd,1\n");
        assertThatThrownBy(load("in")::read).hasMessageStartingWith("in/c.csv has no column in common with in/a.csv");
        assertThatThrownBy(load("in/*.tsv")::read).hasMessageContaining("in/*.tsv, and none matches");
    }

    @Test
    void aColumnThatSomeFilesLackIsNullThereWithAWarning() throws IOException {
        write("a.csv", "k,v\na,1\n");
        write("b.csv", "k,value\nb,2\n");
        assertThat(column(load("*.csv"), "v")).isEqualTo("integer: 1 null");
        assertThat(load("*.csv").query().warnings())
                .map(Diagnostic::message)
                .anyMatch(message -> message.startsWith("b.csv has no column `v`"));
    }

    @Test
    void filesOfDifferentHabitsDoNotShareADecimalMarkInSilence() throws IOException {
        write("a.csv", "k,v\na,\"1,234\"\n");
        write("b.csv", "k;v\nb;2,5\n");
        assertThat(load("*.csv").query().warnings()).map(Diagnostic::code).contains("doubtful-value");
    }

    @Test
    void namesOfFilesAndFoldersBecomeColumns() throws IOException {
        write("t/year=2023/city=S%C3%A3o Paulo/part.csv", "v\n1\n2\n");
        write("t/year=2024/city=__HIVE_DEFAULT_PARTITION__/part.csv", "v\n3\n");
        write("t/_SUCCESS", "");
        write("t/README.txt", "About");
        write("t/_temporary/0/part.csv", "v\n9\n");
        write("t/year=2024/city=x/.part.csv", "v\n9\n");
        assertThat(load("t").read())
                .isEqualTo(SampleFiles.csv("v,year,city\n1,2023,São Paulo\n2,2023,São Paulo\n3,2024,\n")
                        .read());
        assertThat(column(load("t/year=2024/**/*.csv").fileColumn("f").dimensions("f"), "f"))
                .isEqualTo("text: \"city=__HIVE_DEFAULT_PARTITION__/part.csv\"");
        assertThat(column(SampleFiles.csv("v\n1\n").fileColumn("f"), "f")).isEqualTo("text: \"f.csv\"");
        assertThatThrownBy(load("t").fileColumn("v")::read).hasMessageContaining("has a column `v` already");
    }

    @Test
    void aFolderThatIsInDoubtAsksForAPattern() throws IOException {
        write("in/a.csv", "v\n1\n");
        write("in/old/a.csv", "v\n2\n");
        assertThatThrownBy(load("in")::read)
                .hasMessageContainingAll("several depths", "\"in/*.csv\"", "\"in/**/*.csv\"");
        assertThat(column(load("in/**/*.csv"), "v")).isEqualTo("integer: 1 2");
        write("in/a.json", "[{\"v\": 1}]");
        assertThatThrownBy(load("in")::read).hasMessageContaining("several kinds: .csv, .json");
    }

    @Test
    void aNameThatExistsIsNoPatternAndALinkAddsNoRows() throws IOException {
        write("[x]/a[1]*.csv", "v\n1\n");
        write("[x]/a1.csv", "v\n2\n");
        Files.createSymbolicLink(folder.resolve("[x]/latest.csv"), folder.resolve("[x]/a1.csv"));
        Files.createSymbolicLink(folder.resolve("[x]/loop"), folder.resolve("[x]"));
        assertThat(column(load("[x]/a[1]*.csv"), "v")).isEqualTo("integer: 1");
        assertThat(column(load("[x]/**/*.csv"), "v")).isEqualTo("integer: 2 1");
    }

    @Test
    void eachFileHasItsOwnTotalsAndProgressCoversAll() throws IOException {
        write("a.csv", "k,v\na,1\nb,2\nTotal,3\n");
        write("b.csv", "k,v\nc,4\nd,5\nTotal,9\n");
        assertThatThrownBy(load("*.csv")::read).hasMessageStartingWith("a.csv, line 4");
        List<Long> heard = new ArrayList<>();
        DataFile files = load("*.csv").option("total_row", "skip").progress((bytes, total) -> heard.add(total - bytes));
        assertThat(column(files, "v")).isEqualTo("integer: 1 2 4 5");
        assertThat(heard).startsWith(20L).endsWith(0L);
        assertThat(files.query().toScript()).startsWith("load \"*.csv\" with (total_row = \"skip\")");
    }
}
