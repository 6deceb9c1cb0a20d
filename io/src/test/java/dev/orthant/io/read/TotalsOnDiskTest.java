package dev.orthant.io.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Query;
import dev.orthant.algebra.file.SpillBudget;
import dev.orthant.algebra.model.Diagnostic;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long files, and folders of them, give the same cells and warnings on disk as in memory. */
class TotalsOnDiskTest {
    private final Path folder;

    TotalsOnDiskTest(@TempDir Path folder) {
        this.folder = folder;
    }

    /** Each group of rows is followed by its total, which is a little off if it is to be rounded. */
    private static String report(int groups, int rows, String label, int off) {
        Random random = new Random(1997);
        StringBuilder csv = new StringBuilder("k,v\n");
        for (int group = 0; group < groups; group++) {
            long sum = off;
            for (int row = 0; row < rows; row++) {
                int value = random.nextInt(90_000);
                csv.append("item ").append(row).append(',').append(value).append('\n');
                sum += value;
            }
            csv.append(label.replace("#", "r" + group)).append(',').append(sum).append('\n');
        }
        return csv.toString();
    }

    private Query onDisk(String name, LoadOptions options) {
        FileLoad load = new FileLoad(new LoadRequest(name, Map.of(), Optional.empty(), options), (bytes, total) -> {});
        Query spooled = load.spooled(folder.resolve(name), new SpillBudget(100_000, folder), 2048);
        Query held = load.read(folder.resolve(name)).source().query();
        assertThat(spooled.warnings()).isEqualTo(held.warnings());
        assertThat(spooled.run()).isEqualTo(held.run());
        return spooled;
    }

    private void assertFound(String csv, String lines, int facts) throws IOException {
        Files.writeString(folder.resolve("f.csv"), csv);
        assertThat(onDisk("f.csv", LoadOptions.NONE).warnings())
                .map(Diagnostic::message)
                .singleElement()
                .asString()
                .startsWith("f.csv, " + lines);
        assertThat(onDisk("f.csv", LoadOptions.NONE.with(LoadOption.TOTAL_ROW, "skip_all"))
                        .run()
                        .size())
                .isEqualTo(facts);
    }

    @Test
    void totalsAreFoundInALongFile() throws IOException {
        assertFound(report(3, 900, "Total for #", 900), "lines 902, 1803 and 2704", 2700);
        assertFound(report(1, 2500, "Narnia", 0), "line 2502", 2500);
        assertFound(report(50, 40, "Narnia", 0), "lines 42, 83, ", 2000);
        assertFound(report(50, 40, "#", 0), "lines 42, 83, ", 2000);
    }

    @Test
    void aFolderIsSpooledFileByFile() throws IOException {
        Path files = Files.createDirectory(folder.resolve("in"));
        Files.writeString(files.resolve("a.csv"), report(1, 5000, "Narnia", 0));
        Files.writeString(files.resolve("b.csv"), "w,k\n1.5,x\n");
        Files.writeString(files.resolve("c.csv"), "k,v\n");
        LoadOptions options = LoadOptions.NONE.with(LoadOption.FILE_COLUMN, "f").with(LoadOption.TOTAL_ROW, "skip_all");
        assertThat(onDisk("in", options).run().size()).isEqualTo(5001);
    }
}
