package dev.orthant.dsl;

import static dev.orthant.dsl.SampleScripts.message;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class MessagesTest {
    @TestFactory
    Stream<DynamicTest> pinned() {
        return Stream.concat(
                pinned("messages.txt", SampleScripts.HOST), pinned("model-messages.txt", SampleScripts.WITH_MODEL));
    }

    /** Each entry of the file is a script, a line of dashes and the whole message. */
    private static Stream<DynamicTest> pinned(String file, Host host) {
        return Stream.of(SampleScripts.resource(file).stripTrailing().split("\n\n"))
                .map(entry -> entry.split("\n----\n"))
                .map(parts -> dynamicTest(
                        parts[0], () -> assertThat(message(parts[0], host)).isEqualTo(parts[1])));
    }

    @Test
    void everyKindOfLineEndCountsOnce() {
        String expected = """
                script:3:9: There is no column `unit`. Did you mean `units`?
                    | where unit > 1
                            ^^^^""";
        for (String end : new String[] {"\n", "\r\n", "\r"}) {
            assertThat(message("# 🍵" + end + "sales" + end + "| where unit > 1" + end))
                    .isEqualTo(expected);
        }
    }

    @Test
    void aByteOrderMarkTakesNoColumn() {
        assertThat(message("\uFEFFsale")).isEqualTo("""
                script:1:1: There is no cube `sale`. Did you mean `sales`?
                    sale
                    ^^^^""");
    }

    @Test
    void theCaretStaysUnderItsPlaceAfterTabsAndWideCharacters() {
        assertThat(message("sales\t|\twhere product == \"🍵茶\" or unit > 1")).isEqualTo("""
                script:1:34: There is no column `unit`. Did you mean `units`?
                    sales | where product == "🍵茶" or unit > 1
                                                       ^^^^""");
    }

    @Test
    void aControlCharacterNeverReachesTheTerminal() {
        assertThat(message("sales \u001b[2J")).contains("U+001B").doesNotContain("\u001b");
        assertThat(message("`\u001b[2J`")).contains("\\u001b").doesNotContain("\u001b");
    }

    @Test
    void whatIsExpectedIsStillKnownAtTheEndOfALongList() {
        assertThat(message("values (a) [" + "(1), ".repeat(20_000) + "(2 3)]"))
                .startsWith("script:1:100016: Expected an operator, `,` or `)`, but found `3`.");
    }
}
