package dev.orthant.conformance.models.reference;

import dev.orthant.algebra.model.Period;
import dev.orthant.conformance.models.reference.Setting.Window;
import dev.orthant.conformance.models.syntax.Blueprint.Definition;
import dev.orthant.conformance.models.syntax.Blueprint.Kind;
import dev.orthant.conformance.models.syntax.ModelTerm;
import dev.orthant.conformance.models.syntax.ModelTerm.FieldName;
import dev.orthant.conformance.models.syntax.ModelTerm.Level;
import dev.orthant.conformance.models.syntax.ModelTerm.TableColumn;
import dev.orthant.conformance.models.syntax.Modifier.Earlier;
import io.vavr.Tuple2;
import io.vavr.collection.List;
import io.vavr.control.Option;
import io.vavr.control.Try;

/** How a home reads keys and filters: by its own links, or else through a bridge. */
record Route(Layout layout, String home, Option<String> bridge) {
    static Route of(Layout layout, String home, Setting setting) {
        List<ModelTerm> terms = setting.terms()
                .appendAll(setting.windows()
                        .flatMap(Window::chain)
                        .flatMap(window -> window.terms().append(new FieldName(window.time()))));
        List<ModelTerm> distant = terms.flatMap(term -> distant(layout, home, term));
        Route route = new Route(
                layout, home, Option.when(distant.nonEmpty(), () -> bridge(layout, home, distant, setting.via())));
        terms.forEach(route::requireOneMeaning);
        layout.model
                .fields()
                .filter(field -> field.kind() == Kind.TIME)
                .forEach(time -> route.requireGrain(time.name(), setting));
        return route;
    }

    /** The fields in a term that the home does not reach. */
    private static List<ModelTerm> distant(Layout layout, String home, ModelTerm term) {
        if (layout.reaches(home, term)) {
            return List.empty();
        }
        return term.operands().isEmpty()
                ? List.of(term)
                : term.operands().flatMap(operand -> distant(layout, home, operand));
    }

    private static String bridge(Layout layout, String home, List<ModelTerm> fields, Option<String> via) {
        List<String> bridges = layout.tables()
                .filter(table ->
                        layout.reached(table).contains(home) && fields.forAll(field -> layout.reaches(table, field)));
        if (bridges.isEmpty()) {
            throw new Refusal("No table reaches " + home + " and " + fields);
        } else if (via.isDefined()) {
            return via.filter(bridges::contains).getOrElseThrow(() -> new Refusal(via.get() + " is no bridge"));
        }
        return bridges.find(
                        table -> bridges.forAll(other -> layout.reached(other).contains(table)))
                .getOrElseThrow(() -> new Refusal("Each of " + bridges + " is a bridge for " + home));
    }

    /** The table whose row a field is read from. */
    String reader(ModelTerm field) {
        return layout.reaches(home, field) ? home : bridge.get();
    }

    /** A field of one definition is read like the expression that it names. */
    ModelTerm definition(FieldName field) {
        List<Definition> all = layout.field(field.name()).definitions();
        return (all.size() == 1 ? all.head() : layout.definition(reader(field), field.name())).term();
    }

    /** The finest level that the reader reaches, and what holds its value. */
    Tuple2<String, ModelTerm> start(Level level) {
        return layout.starts(level)
                .find(start -> layout.reaches(reader(level), start._2()))
                .get();
    }

    void requireOneMeaning(ModelTerm term) {
        if (term instanceof FieldName field) {
            requireOneMeaning(definition(field));
        } else if (term instanceof Level level) {
            requireOneMeaning(start(level)._2());
        }
        term.operands().forEach(this::requireOneMeaning);
    }

    private void requireGrain(String time, Setting setting) {
        FieldName field = new FieldName(time);
        List<Window> windows =
                setting.windows().filter(window -> window.time().equals(time)).flatMap(Window::chain);
        List<ModelTerm> terms =
                setting.terms().filter(Reading.ofTime(layout, time)::isIn).appendAll(windows.flatMap(Window::terms));
        List<Period> periods = layout.field(time).definitions().flatMap(Definition::every);
        if (terms.isEmpty() && windows.isEmpty()) {
            // A move that no key or filter sees changes nothing, so a fault in it may be refused or not.
            for (Earlier move : setting.moves(time)) {
                if (periods.exists(every -> move.unit().compareTo(every) < 0)
                        || (layout.reaches(home, field)
                                && Try.of(() -> definition(field)).isFailure())) {
                    throw new Undecided("A faulty move that nothing sees");
                }
            }
            return;
        } else if (periods.isEmpty()) {
            return;
        } else if (terms.exists(this::namesColumnOfTime)) {
            throw new Undecided("The column behind a time that some table knows only by periods");
        }
        for (Period every : layout.definition(reader(field), time).every()) {
            KnownPeriod grain = new KnownPeriod(layout, time, every, false);
            terms.filter(term ->
                            !(term.equals(field) && layout.commonPeriod(time).isDefined()))
                    .forEach(grain::require);
            windows.map(Window::function).appendAll(setting.moves(time)).forEach(grain::require);
        }
    }

    private boolean namesColumnOfTime(ModelTerm term) {
        return term.flattened()
                .exists(part -> part instanceof TableColumn column
                        && layout.fieldsDefinedBy(column).exists(field -> field.kind() == Kind.TIME));
    }
}
