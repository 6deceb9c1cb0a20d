package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.OrthantException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.statistics.Statistics;

class MutatedScriptProperties {
    private static final Pattern PIECE = Pattern.compile("\"[^\"]*\"|[@$]?[\\w.:-]+|[=<>!]=|\\S");

    private static final List<List<String>> SCRIPTS = (SampleScripts.resource("scripts.txt")
                    + SampleScripts.resource("model-scripts.txt"))
            .lines()
            .map(line -> PIECE.matcher(line).results().map(MatchResult::group).toList())
            .toList();

    private static final List<String> ODD = List.of(
            "\"",
            "'",
            "`",
            "``",
            "\\",
            "#",
            "\n",
            "\r",
            "\0",
            "\uD800",
            "🍵",
            "“",
            "@",
            "$",
            "--",
            "<>",
            "*",
            ".",
            "0",
            "-1",
            "1e400",
            "9223372036854775807",
            "0.00000000000000000000000000000000000001",
            "@0001-01-01",
            "null",
            "NULL",
            "SELECT",
            "\"\"",
            "\"\\u12\"");

    private static final Host HOST = SampleScripts.WITH_MODEL
            .withFiles(request -> SampleScripts.SALES.query())
            .withSink(result -> {});

    @Property(seed = "1995", tries = 2000)
    void aMutatedScriptGivesAResultOrAProperError(@ForAll Random random) {
        String script = mutated(random);
        String outcome = "fault";
        try {
            Script.parse(script).run(HOST).forEach(Result::cube);
            outcome = "result";
        } catch (OrthantException error) {
            assertThat(error.location()).as(script).isPresent();
            assertThat(error.location().get().line())
                    .as(script)
                    .isBetween(1, (int) script.lines().count() + 1);
            assertThat(error.problem())
                    .as(script)
                    .endsWith(error.problem().endsWith("?") ? "?" : ".")
                    .doesNotContain("Exception", "<EOF>", "viable", "mismatched", "something else", "java.");
            assertThat(error.getMessage().replace("\n", "")).as(script).doesNotContainPattern("\\p{Cntrl}");
        } catch (RuntimeException error) {
            throw new AssertionError(script, error);
        }
        Statistics.collect(outcome);
        Statistics.coverage(coverage -> coverage.check("result").percentage(share -> share > 3));
    }

    private static String mutated(Random random) {
        List<String> pieces = new ArrayList<>(pick(SCRIPTS, random));
        for (int edits = random.nextInt(4) == 0 ? 3 : 1; edits > 0 && !pieces.isEmpty(); edits--) {
            int place = random.nextInt(pieces.size());
            String other = pick(random.nextInt(4) == 0 ? ODD : pick(SCRIPTS, random), random);
            switch (random.nextInt(8)) {
                case 0 -> pieces.remove(place);
                case 1 -> pieces.add(place, other);
                case 2 -> pieces.subList(place, pieces.size()).clear();
                case 3 -> pieces.set(place, other);
                default -> pieces.set(place, alike(pieces.get(place), random));
            }
        }
        return String.join(" ", pieces);
    }

    /** A word for a word mostly still parses, and so reaches the checks behind the parser. */
    private static String alike(String piece, Random random) {
        boolean word = Character.isLetterOrDigit(piece.charAt(0));
        List<String> others = pick(SCRIPTS, random).stream()
                .filter(other -> Character.isLetterOrDigit(other.charAt(0)) == word)
                .toList();
        return pick(others, random);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
