package dev.orthant.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.dsl.Host;
import dev.orthant.dsl.Script;
import dev.orthant.dsl.Session;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jline.reader.Candidate;
import org.jline.reader.EOFError;
import org.jline.reader.ParsedLine;
import org.jline.reader.Parser.ParseContext;
import org.junit.jupiter.api.Test;

class ShellTest {
    private static final String LET = "let sales = values (shop, `Unit Price`) [('n', 1), ('n', 2), ('s', 4)]";

    private final Session session = new Session(Host.create());
    private final Completion completion = new Completion(session);

    @Test
    void entriesSpanLinesAndOutliveErrors() {
        Run run = Run.of(Path.of(""), LET + """

                sales | by shop {
                  total = sum(`Unit Price`)
                }
                | where nope
                | top 1 by total
                sales |

                :cubes
                :quit
                sales
                """, Map.of(), "shell", "--format", "csv");
        assertThat(run.out()).isEqualTo("""
                shop,total
                n,3
                s,4
                shop,total
                s,4
                sales (row integer) {shop text, Unit Price integer}
                """);
        assertThat(run.err()).contains("input:1:9: There is no column `nope`", "A step must follow");
        assertThat(run.status()).isEqualTo(1);
    }

    @Test
    void enterWaitsForAWholeStatement() {
        assertThatThrownBy(() -> completion.parse("a | by {", 8, ParseContext.ACCEPT_LINE))
                .isInstanceOf(EOFError.class);
        assertThat(completion.parse("a | by {}", 9, ParseContext.ACCEPT_LINE).line())
                .isEqualTo("a | by {}");
    }

    @Test
    void tabOffersWhatFitsThePlace() {
        session.run(Script.parse(LET + "; hierarchy h (shop -> `Unit Price`) from sales"));
        assertThat(offered("sa")).containsExactly("sales");
        assertThat(offered("sales | s")).containsExactly("select", "sort", "save");
        assertThat(offered("sales | join s")).containsExactly("sales");
        assertThat(offered("sales | by sh")).containsExactly("shop");
        assertThat(offered("sales | by { n = med")).containsExactly("median(");
        assertThat(offered("sales | where `Unit P")).containsExactly("`Unit Price`");
        assertThat(offered("sales | by h.s")).containsExactly("h.shop");
        assertThat(offered("sales | un")).containsExactly("union", "unpivot");
        assertThat(offered("sales | or")).containsExactly("order");
        assertThat(offered("sales | unpivot (a) int")).contains("into");
        assertThat(offered("sales | restrict shop to las")).containsExactly("last");
        assertThat(offered("sales | fill d every month fro")).containsExactly("from");
        assertThat(offered("sales | derive { c = cumulative(x) alo")).containsExactly("along");
        assertThat(offered("sales | push shop alo")).isEmpty();
    }

    private List<String> offered(String typed) {
        return offered(completion, typed);
    }

    static List<String> offered(Completion completion, String typed) {
        ParsedLine line = completion.parse(typed, typed.length(), ParseContext.COMPLETE);
        List<Candidate> candidates = new ArrayList<>();
        completion.complete(null, line, candidates);
        return candidates.stream()
                .map(Candidate::value)
                .filter(value -> value.startsWith(line.word()))
                .toList();
    }
}
