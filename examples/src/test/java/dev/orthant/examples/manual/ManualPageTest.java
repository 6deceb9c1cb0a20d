package dev.orthant.examples.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The check of the manual notices each way in which a page can be wrong. */
class ManualPageTest {
    private static final String SCRIPT = block("orthant", "values (n) [(1), (2)] | by { total = sum(n) }");

    @TempDir
    Path folder;

    private static String block(String tag, String text) {
        return "```" + tag + "\n" + text + "\n```\n";
    }

    private List<String> errors(String... blocks) throws IOException, InterruptedException {
        return ManualPage.errors(String.join("", blocks), folder);
    }

    @Test
    void aWrongResultOfAScript() throws Exception {
        assertThat(errors(SCRIPT, block("csv", "total\n3"))).isEmpty();
        assertThat(errors(SCRIPT, block("csv", "to...\n3"))).isEmpty();
        assertThat(errors(SCRIPT, block("csv", "total\n4"))).containsExactly("line 4: in truth it prints\ntotal\n3\n");
    }

    @Test
    void aWrongStatus() throws Exception {
        assertThat(errors(block("orthant", "nothing")))
                .singleElement()
                .asString()
                .startsWith("line 1: it ends with status 1");
        assertThat(errors(SCRIPT, block("error", "...")))
                .singleElement()
                .asString()
                .startsWith("line 1: it ends with status 0");
    }

    @Test
    void aWarningThatIsNotMeant() throws Exception {
        String doubtful = block("orthant", "values (x) [(1)] | where x == null");
        assertThat(errors(doubtful)).singleElement().asString().startsWith("line 1: it warns");
        assertThat(errors(doubtful, block("warning", "...never-matches..."))).isEmpty();
        assertThat(errors(SCRIPT, block("warning", "...never-matches..."))).hasSize(1);
    }

    @Test
    void aWrongTranscript() throws Exception {
        String call = "$ ./orthant run --format csv -e 'load \"n.csv\"\n| by { n = max(n) }'\n";
        assertThat(errors(block("csv file=n.csv", "n\n7"), block("console", call + "n\n7\n" + call + "n\n8\n$ ls")))
                .containsExactly("line 5: in truth it prints\nn\n7\n", "line 5: this is no call of ./orthant: $ ls");
    }

    @Test
    void aBlockThatNothingChecks() throws Exception {
        assertThat(errors(
                        block("", "a"),
                        block("output", "b"),
                        block("jave", "c"),
                        block("java twin", ""),
                        block("text", "d")))
                .hasSize(4)
                .allMatch(error -> error.contains("nothing checks"));
        assertThatThrownBy(() -> errors("```java\nint n;\n")).hasMessage("The block at line 1 is never closed.");
    }

    @Test
    void javaThatPrintsSomethingElse() throws Exception {
        assertThat(errors(
                        SCRIPT,
                        block("csv", "total\n3"),
                        block("java", "int n = 4;"),
                        block("java norun", "System.exit(n);"),
                        block("java twin", "System.out.print(n);"),
                        block("java", "int n = 5; System.out.print(n);"),
                        block("output", "5")))
                .containsExactly("line 14: in truth it prints\n4");
    }

    @Test
    void javaThatFails() throws Exception {
        assertThat(errors(block("java norun", "sum(text(\"name\"));")))
                .singleElement()
                .asString()
                .contains("does not compile");
        assertThat(errors(block("java", "Cube.of(List.of());")))
                .singleElement()
                .asString()
                .contains("QueryException");
    }
}
