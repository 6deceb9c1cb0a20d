package dev.orthant.algebra.storage.ubtree;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.Cube;
import dev.orthant.algebra.Engine;
import dev.orthant.algebra.Query;
import dev.orthant.algebra.StoredCube;
import dev.orthant.testing.Folders;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Scanner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class AtomicSaveTest {
    private static final Cube OLD = SampleCubes.facts(10, 1);

    /** Saves a cube in a process of its own. With a second argument it stops halfway, and says so. */
    static final class Saver {
        private Saver() {}

        public static void main(String[] arguments) {
            Query facts = SampleCubes.facts(20_000, 2).query();
            Engine engine = query -> {
                if (arguments.length > 1) {
                    System.out.print('!');
                    System.out.flush();
                    System.out.print(new Scanner(System.in, StandardCharsets.UTF_8).hasNext());
                }
                return query.run();
            };
            StoredCube.save(facts, engine, Path.of(arguments[0]));
        }
    }

    private static Process start(String limit, String... arguments) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                "ulimit -f " + limit + "; exec \"$@\"",
                "sh",
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Saver.class.getName()));
        command.addAll(List.of(arguments));
        return new ProcessBuilder(command).start();
    }

    private static void assertWhole(Path file) {
        try (StoredCube stored = StoredCube.open(file)) {
            assertThat(stored.query().run()).isEqualTo(OLD);
        }
    }

    @Test
    void theNextSaveRemovesTheDraftOfAKilledOneButNotOfALiveOne(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("f.ocube");
        OLD.save(file);
        Process saver = start("unlimited", file.toString(), "halt");
        try {
            assertThat(saver.getInputStream().read()).isEqualTo('!');
            OLD.save(folder.resolve("g.ocube"));
            assertThat(Folders.names(folder)).hasSize(3);
        } finally {
            saver.destroyForcibly().waitFor();
        }
        assertWhole(file);
        OLD.save(folder.resolve("g.ocube"));
        assertThat(Folders.names(folder)).containsExactly("f.ocube", "g.ocube");
    }

    @Test
    void aWriteThatFailsLeavesTheOldFileAndNothingElse(@TempDir Path folder) throws Exception {
        Path file = folder.resolve("f.ocube");
        OLD.save(file);
        Process saver = start("40", file.toString());
        assertThat(new String(saver.getErrorStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("DataException", "f.ocube cannot be saved: ");
        assertThat(saver.waitFor()).isEqualTo(1);
        assertWhole(file);
        assertThat(Folders.names(folder)).containsExactly("f.ocube");
    }
}
