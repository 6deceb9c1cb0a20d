package dev.orthant.dsl;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.orthant.algebra.Columns;
import dev.orthant.algebra.ScalarFunction;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.QueryException;
import dev.orthant.model.Model;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How models are written and named in scripts. What their questions mean is tested with the worked cases. */
class ModelScriptTest {
    private static final Host HOST = SampleScripts.WITH_MODEL;

    private final List<Diagnostic> heard = new ArrayList<>();

    private static String answer(String script) {
        return SampleScripts.answer(script, HOST);
    }

    private List<String> warnings(String script) {
        heard.clear();
        Script.parse(script).check(HOST.withWarnings(heard::add));
        return heard.stream().map(Diagnostic::code).toList();
    }

    @Test
    void definitionsComeInAnyOrder() {
        assertThat(answer("""
                model m {
                  measure twice = 2 * n;
                  link t -> second as first;
                  field c = upper(first.category);
                  link t -> sorts as second;
                  measure n = sum(t.units);
                  let t = sales;
                  let sorts = kinds
                }
                m | by c { twice }
                """)).isEqualTo("GROCERY 6, HYGIENE 16");
    }

    @Test
    void aTableReadsEarlierTablesAndLeavesTheScriptsNamesAlone() {
        assertThat(answer("""
                model m { let sales = sales | where units > 2; let large = sales | where units > 3 }
                m | by { count(sales), count(large) }; sales | by { count() }
                """)).isEqualTo("2 1; 4");
    }

    @Test
    void aFilteredModelHasANameAndAQuestionStandsWhereAPipelineDoes() {
        assertThat(answer("""
                let tea = shop | where product == "tea";
                let late = (tea | where year(day) == 1996);
                materialize sums = shop | by category { sold };
                hierarchy h (product -> category) from shop | facts items;
                model other { let t = tea | by day { sold } }
                late | by { sold, ever = sold ignoring (day) };
                kinds | associate (tea | by product { sold });
                sums | top 1 by sold | drill year(lines.date);
                shop | by h.category as c { sold };
                other | by { most = max(sold) }
                """))
                .isEqualTo("1 3; tea grocery 3; hygiene 1995 3, hygiene 1996 5; grocery 3, hygiene 8; 2");
    }

    @Test
    void cubesAndModelsReplaceEachOther() {
        assertThat(
                        answer(
                                "let shop = shop | by { sold }; shop; model sales { let t = kinds } SALES | by { n = count(t) }"))
                .isEqualTo("11; 2");
    }

    @Test
    void eachFunctionAndSuffixIsTranslated() {
        assertThat(answer("""
                shop | where category == "hygiene" | by year(day) {
                  let before = earlier(sold, $least years) along day,
                  sold,
                  a = before,
                  b = rolling(sold, 2 years),
                  c = to_date(sold) - to_date(sold, year),
                  d = overall(sold) + parent(sold),
                  e = sold at (items.category = "grocery"),
                  f = sold ignoring (items.category, day),
                  g = opening(sold) + closing(sold) ignoring (items),
                  h = closing(sold) along day per (product) ignoring (items),
                  i = max(sold by product, day where sold < 5),
                  j = count(items) via lines,
                }
                | where year == 1996
                """)).isEqualTo("1996 5 null 8 3 16 1 11 6 6 null 1");
    }

    @Test
    void aPerAfterClosingIsNotTheRankings() {
        assertThat(answer("shop | by top 1 product by closing(sold) per (product) else 'rest' as p { sold }"))
                .isEqualTo("rest 3, soap 8");
    }

    @Test
    void aLinksPairsMayNameTheirTablesOrSides() {
        for (String pair : List.of(
                "name == product", "t.name == k.product", "left.name == right.product", "t.name == r.product")) {
            assertThat(answer("model m { let t = values (name) [('tea')]; let k = kinds; link t -> k as r on " + pair
                            + " } m | by r.category { n = count(t) }"))
                    .isEqualTo("grocery 1");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "model",
                "import",
                "link",
                "field",
                "time",
                "calendar",
                "measure",
                "facts",
                "via",
                "ignoring",
                "by",
                "left"
            })
    void aKeywordIsAGoodNameInAModel(String word) {
        String script = """
                model W { let W = values (W, n_) [(1, 10), (2, 20)]; field f_ = W.W; measure m_ = sum(W.n_) via W }
                W | where W.W > 1 | by f_ as W { m_, a_ = m_ ignoring (W.W), b_ = max(m_ by W.W) };
                W | facts W | by { n_ = count() }
                """;
        assertThat(answer(script.replace("W", word))).isEqualTo("2 20 30 20; 2");
    }

    @Test
    void anUnknownNameGetsTheHintsThatOnlyAScriptCanGive() {
        assertThat(SampleScripts.message("shop | where product == NULL", HOST)).contains("write `null`");
        assertThat(SampleScripts.message("model m { let t = sales; field f = units == NULL }", HOST))
                .contains("write `null`");
        assertThat(SampleScripts.message("shop | by { let double = sold * 2, n = duble }", HOST))
                .contains("Did you mean `double`?");
        assertThat(SampleScripts.message("shop | by items.categry {}", HOST))
                .startsWith("script:1:11: ")
                .endsWith(" " + "^".repeat(13));
    }

    @Test
    void aHostsFunctionKeepsItsName() {
        Host host = HOST;
        for (String name : List.of("Parent", "rolling", "ignoring", "via", "facts", "by")) {
            host = host.withFunction(
                    ScalarFunction.of(Columns.integer(name), Columns.integer("x"), value -> value + 1));
        }
        assertThat(SampleScripts.answer("""
                sales | by { n = count(distinct ignoring(units)) + via(facts(parent(rolling(least(1, by(1)))))) };
                shop | where year(day) == 1996 | by { a = parent(sold), b = rolling(sold), c = rolling(sold, 2 years) }
                """, host)).isEqualTo("9; 7 7 11");
    }

    @Test
    void javaGetsTheModelsOfAScriptWithTheirSettings() {
        Script script = Script.parse("""
                model a { let t = kinds } model b { let t = kinds } let alias = b;
                model a {
                  let t = sales;
                  field f = product with (description = $name);
                  measure n = count(t) with (label = "Sales", format = "0",);
                }
                """);
        assertThat(script.models(HOST)).extracting(Model::name).containsExactly("a", "b");
        Model model = script.model(HOST, "a");
        assertThat(model.measure("n").label()).contains("Sales");
        assertThat(model.measure("n").format()).contains("0");
        assertThat(model.field("f").description()).contains("soap");
        assertThatThrownBy(() -> script.model(HOST, "shop"))
                .hasMessage("There is no model `shop`. The models are `a`, `b`.");
    }

    @Test
    void aSessionKeepsModelsButNotOneThatFails() {
        Session session = new Session(HOST);
        session.run(Script.parse("let tea = shop | where product == 'tea'"));
        assertThatThrownBy(() -> session.run(Script.parse("model m { let t = sales } nothing")))
                .isInstanceOf(QueryException.class);
        assertThat(session.models()).containsOnlyKeys("shop", "tea");
        assertThat(session.cubes()).containsExactly("sales", "kinds");
        assertThat(SampleScripts.text(session.run(Script.parse("tea | by { sold }; | drill lines.date | limit 1"))))
                .isEqualTo("3; 1995-01-31 2");
    }

    @Test
    void aTablesWarningIsGivenOnceUnlessItsCommentAcceptsIt() {
        String model =
                "%smodel m {%s\n let t = sales | where units == null;%s\n let u = kinds;%s\n} m | facts t; m | facts t";
        String allow = "# allow: never-matches\n";
        assertThat(warnings(model.formatted("", "", "", ""))).containsExactly("never-matches");
        assertThat(warnings(model.formatted("", "", "", allow))).containsExactly("never-matches");
        assertThat(warnings(model.formatted(allow, "", "", ""))).isEmpty();
        assertThat(warnings(model.formatted("", allow, "", ""))).isEmpty();
        assertThat(warnings(model.formatted("", "", allow, ""))).isEmpty();
    }

    @Test
    void aMeasuresCommentAcceptsOnlyItsOwnWarning() {
        String model = """
                model m {
                  let t = sales;
                  measure a = count(units > 1); # allow: count-of-condition
                  measure b = count(units > 2);
                }
                """;
        assertThat(warnings(model + "m | by { a }")).isEmpty();
        assertThat(warnings(model + "m | by { b }")).containsExactly("count-of-condition");
        assertThat(warnings(model + "m | by { b } # allow: count-of-condition")).isEmpty();
    }

    @Test
    void aCommentAtATimeOrAFilterHoldsForLaterQuestions() {
        String script = """
                model m {
                  let t = values (w, n) [(@2024-01-29, 1)];
                  time d = t.w every week; %s
                }
                let some = m | where n > 0; %s
                some | by month(d) { sum(n) }
                """;
        assertThat(warnings(script.formatted("", ""))).containsExactly("uneven-period");
        assertThat(warnings(script.formatted("# allow: uneven-period", ""))).isEmpty();
        assertThat(warnings(script.formatted("", "# allow: uneven-period"))).isEmpty();
    }
}
