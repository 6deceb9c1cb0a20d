package dev.orthant.algebra;

import dev.orthant.algebra.binding.Binder;
import dev.orthant.algebra.binding.syntax.ReportClause;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.model.Diagnostic;
import dev.orthant.algebra.model.Schema;
import dev.orthant.algebra.value.Names;
import io.vavr.collection.List;

/** A query with an order and a limit for showing its cells. Cubes have no order, so no step can follow. */
public final class Report {
    private final Query shown;

    /** What an engine runs: the query, with a hidden member for each expression that is sorted by. */
    final Query scored;

    final List<ReportClause> clauses;

    Report(Query query) {
        this(query, query, List.empty());
    }

    private Report(Query shown, Query scored, List<ReportClause> clauses) {
        this.shown = shown;
        this.scored = scored;
        this.clauses = clauses;
    }

    /** Sorts the cells that are left, with nulls last and ties in coordinate order. */
    public Report sort(Order... orders) {
        Query more = scored;
        List<ReportClause.Key> keys = List.empty();
        for (Order order : orders) {
            Expression<?> expression = Arguments.expression(order);
            java.util.List<String> taken = more.schema().columns();
            String hidden = Names.fresh("sort key " + taken.size(), taken::contains);
            // Checked against the cube as it is shown, so that no message mentions a hidden member.
            shown.derive(expression.as(hidden));
            if (expression.unresolved.bare() instanceof UnresolvedExpression.Name name) {
                hidden = Names.match(name.text(), shown.schema().columns()).orElseThrow();
            } else {
                more = more.derive(expression.as(hidden));
            }
            if (more.ordersByNumber(hidden)) {
                String number = Names.fresh(hidden + " number", more.schema().columns()::contains);
                more = more.withNumber(hidden, number);
                hidden = number;
            }
            more = more.sortedBy(hidden, expression);
            keys = keys.append(new ReportClause.Key(hidden, order instanceof Descending));
        }
        return new Report(shown, more, clauses.append(new ReportClause.Sort(keys)));
    }

    /** Keeps the first cells. */
    public Report limit(long count) {
        Binder.checkCount(count, "limit");
        return new Report(shown, scored, clauses.append(new ReportClause.Limit(count)));
    }

    /** Those of the query, and those of sorting it. */
    public java.util.List<Diagnostic> warnings() {
        return scored.warnings();
    }

    /** See {@link Query#allowing}. */
    public Report allowing(String... codes) {
        return new Report(shown, scored.allowing(codes), clauses);
    }

    public Schema schema() {
        return shown.schema();
    }

    public Listing run() {
        return run(Engine.memory());
    }

    public Listing run(Engine engine) {
        Cube cube = scored.run(engine);
        return clauses.foldLeft(cube.cells().showing(schema()), Listing::apply);
    }

    /** See {@link Query#explain()}. Sorting and limiting come after the plan, and are not in it. */
    public String explain() {
        return scored.explain();
    }

    public String explain(Engine engine) {
        return scored.explain(engine);
    }

    /** See {@link Query#analyze()}. */
    public String analyze() {
        return scored.analyze();
    }

    public String analyze(Engine engine) {
        return scored.analyze(engine);
    }

    @Override
    public String toString() {
        return "Report " + schema();
    }
}
