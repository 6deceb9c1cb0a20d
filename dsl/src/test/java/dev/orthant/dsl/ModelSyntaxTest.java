package dev.orthant.dsl;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class ModelSyntaxTest {
    private static final List<String> DEFINITIONS = List.of(
            "let t = sales | where units > 1 | by product , date { n = sum ( units ) , k = count ( ) }",
            "let v = values ( a , b ) [ ( 1 , 2 ) , ( 3 , 4 ) ] dimensions ( a )",
            "link t -> v as w on n == a , k",
            "time d = t . date , v . b every month with ( label = 'Day' )",
            "field f = year ( d )",
            "calendar c = v . a",
            "measure m = closing ( sum ( t . n ) ) per ( f ) along d ignoring ( v . a , f ) via t",
            "measure g = avg ( m by f , d where m > 1 ) / earlier ( m , 1 year ) at ( t . k = all )");

    private static List<Integer> lines(String script) {
        return SampleScripts.syntaxErrors(script).stream()
                .map(error -> requireNonNull(error.span()).line())
                .toList();
    }

    @Test
    void semicolonsAroundTheBracesAreOptional() {
        assertThat(lines("model a {} model b { ; let t = x;; } b | by {}; model c { let t = x | by {} }"))
                .isEmpty();
    }

    @Test
    void eachBrokenDefinitionStepAndLaterStatementIsReported() {
        assertThat(lines("""
                model m {
                  let t = sales
                    | where a = 1
                    | by k { n = count(*),
                       s = };
                  link t > u;
                  measure a = sum(x)
                  measure b = sum(y;
                  mesure c = 1;
                  measure d = 1 +
                };
                m | wher x
                """)).containsExactly(3, 4, 5, 6, 7, 8, 9, 11, 12);
    }

    @Test
    void aBrokenBraceOrHeaderIsOneError() {
        String body = " let t = x;\n link t -> u;\n measure n = count(t);\n";
        String after = "\nm | by { n };\nm | wher x";
        for (String start :
                List.of("model m", "model {", "modle m {", "model m = {", "Model m {", "model m (", "model m { }")) {
            assertThat(lines(start + "\n" + body + "}" + after))
                    .as(start)
                    .hasSize(2)
                    .endsWith(7);
        }
        assertThat(lines("model m {\n" + body + after)).containsExactly(1, 7);
        assertThat(lines("\n" + body + after)).containsExactly(3, 7);
    }

    @Property(seed = "16", tries = 400)
    void oneWrongTokenGivesOneErrorAndHidesNoLaterOne(@ForAll Random random) {
        List<String> definitions = new ArrayList<>(DEFINITIONS);
        Collections.shuffle(definitions, random);
        List<String> tokens = new ArrayList<>(List.of(definitions.get(1).split(" ", -1)));
        String[] others = definitions.get(random.nextInt(definitions.size())).split(" ", -1);
        String other = others[random.nextInt(others.length)];
        int place = random.nextInt(tokens.size());
        switch (random.nextInt(3)) {
            case 0 -> tokens.remove(place);
            case 1 -> tokens.add(place, other);
            default -> tokens.set(place, other);
        }
        String start = "model m {\n" + definitions.get(0) + ";\n" + String.join(" ", tokens) + ";\n"
                + definitions.get(2) + ";\n";
        int errors = lines(start + "}").isEmpty() ? 0 : 1;
        String script = start + "measure late = ;\n};\nm | wher x";
        assertThat(lines(script)).as(script).hasSize(errors + 2).endsWith(5, 7);
    }
}
