package dev.orthant.dsl;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.orthant.algebra.model.Diagnostic;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class ErrorRecoveryProperties {
    private static final Pattern TOKEN = Pattern.compile("\"[^\"]*\"|[@$]?[\\w.:-]+>*|[=<>!]=|\\S");

    private static final List<List<String>> STATEMENTS = Stream.of(
                    SampleScripts.resource("scripts.txt").strip().split("[;\n]"))
            .map(line -> TOKEN.matcher(line).results().map(MatchResult::group).toList())
            .toList();

    private static final List<String> FOREIGN = List.of("<>", "&&", "?", "WHERE", "2019x", "“");

    @Property(seed = "13", tries = 300)
    void eachBrokenStatementGivesTheErrorThatItGivesAlone(@ForAll Random random) {
        List<List<String>> statements =
                Stream.generate(() -> pick(STATEMENTS, random)).limit(6).toList();
        List<String> valid =
                statements.stream().map(tokens -> String.join(" ", tokens)).toList();
        List<String> together = new ArrayList<>(valid);
        List<Diagnostic> expected = new ArrayList<>();
        for (int line = 0; line < valid.size(); line++) {
            if (random.nextBoolean()) {
                together.set(line, broken(statements.get(line), random));
                List<String> alone = new ArrayList<>(valid);
                alone.set(line, together.get(line));
                expected.addAll(SampleScripts.syntaxErrors(script(alone)));
            }
        }
        String text = script(together);
        assertThat(SampleScripts.syntaxErrors(text)).as(text).isEqualTo(expected);
    }

    @Property(seed = "13", tries = 1500)
    void oneWrongTokenGivesOneError(@ForAll Random random) {
        String text = broken(pick(STATEMENTS, random), random);
        assertThat(SampleScripts.syntaxErrors(text)).as(text).hasSize(1);
    }

    @Property(seed = "13", tries = 100)
    void aQuoteLeftOpenHidesNoLaterError(@ForAll Random random) {
        List<String> script = new ArrayList<>();
        for (int line = 0; line < 5; line++) {
            script.add(String.join(" ", pick(STATEMENTS, random)));
        }
        script.set(1, "sales | where product == \"tea | limit 1");
        script.set(3, broken(pick(STATEMENTS, random), random));
        String text = script(script);
        assertThat(SampleScripts.syntaxErrors(text))
                .as(text)
                .extracting(error -> requireNonNull(error.span()).line())
                .containsExactly(2, 4);
    }

    private static String script(List<String> statements) {
        return statements.stream().collect(Collectors.joining(" ;\n", "", " ;"));
    }

    /** The statement with one token left out, added or replaced, so that it does not parse. */
    private static String broken(List<String> valid, Random random) {
        return IntStream.range(0, 1000)
                .mapToObj(attempt -> mutated(valid, random))
                .filter(text -> !SampleScripts.syntaxErrors(text).isEmpty())
                .findFirst()
                .orElseThrow();
    }

    private static String mutated(List<String> valid, Random random) {
        List<String> tokens = new ArrayList<>(valid);
        int place = random.nextInt(tokens.size());
        String other = pick(random.nextInt(8) == 0 ? FOREIGN : pick(STATEMENTS, random), random);
        switch (random.nextInt(3)) {
            case 0 -> tokens.remove(place);
            case 1 -> tokens.add(place, other);
            default -> tokens.set(place, other);
        }
        return String.join(" ", tokens);
    }

    private static <T> T pick(List<T> choices, Random random) {
        return choices.get(random.nextInt(choices.size()));
    }
}
