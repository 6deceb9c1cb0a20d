package dev.orthant.model.definition;

import dev.orthant.algebra.binding.syntax.Assignment;
import dev.orthant.algebra.binding.syntax.Pipeline;
import dev.orthant.algebra.binding.syntax.Step;
import dev.orthant.algebra.binding.syntax.UnresolvedExpression;
import dev.orthant.algebra.value.Texts;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Joins a table with just those that some expressions read, and names their columns apart. */
public final class TableRows {
    private final TableGraph tables;
    private final FreshNames taken;

    /** The name that a column has in the rows of another table. */
    private final Map<ColumnReference, String> aliases;

    /** The members that keep their names there. A table with only such ones is joined as it is, which plans sooner. */
    private final Set<String> unique;

    /** A table's rows, with what some expressions read. */
    public record Rows(Pipeline cube, UnaryOperator<UnresolvedExpression> binding) {
        /** One of those expressions, over the cube's own names. */
        public UnresolvedExpression bind(UnresolvedExpression expression) {
            return binding.apply(expression);
        }

        public Assignment bind(Assignment named) {
            return new Assignment(named.name(), bind(named.expression()));
        }

        /** The cells that pass some of those expressions. */
        public Pipeline where(List<UnresolvedExpression> conditions) {
            return Steps.where(cube, conditions.map(this::bind));
        }
    }

    public TableRows(TableGraph tables) {
        this.tables = tables;
        List<ColumnReference> columns = tables.names()
                .flatMap(name ->
                        tables.table(name).heading().names().map(column -> new ColumnReference(name, column, false)));
        taken = new FreshNames(columns.map(ColumnReference::column));
        Map<String, List<ColumnReference>> alike = columns.groupBy(column -> Texts.lower(column.column()));
        aliases = columns.toMap(
                column -> column,
                column -> alike.get(Texts.lower(column.column())).get().size() == 1
                                && !tables.table(column.table()).heading().isDimension(column.column())
                        ? column.column()
                        : taken.next(column.table() + "_" + column.column()));
        unique = aliases.filter((column, alias) -> alias.equals(column.column()))
                .values()
                .toSet();
    }

    /** Names that no column of any rows has. */
    public FreshNames freshNames() {
        return new FreshNames(taken);
    }

    /** For expressions that read plain columns of tables that the root reaches. */
    public Rows of(String root, List<UnresolvedExpression> expressions) {
        return of(root, expressions, List.empty());
    }

    /** The same, without the rows for which one of the required links finds no cell. */
    public Rows of(String root, List<UnresolvedExpression> expressions, List<Link> required) {
        List<ColumnReference> read = expressions
                .flatMap(each -> Syntax.forms(each, ColumnReference.class))
                .distinct();
        return over(joined(root, read, required), expressions, column -> name(root, column));
    }

    /** For expressions that read no table, but only a cube's own columns. */
    public static Rows over(Pipeline cube, List<UnresolvedExpression> expressions) {
        return over(cube, expressions, ColumnReference::column);
    }

    private static Rows over(
            Pipeline start, List<UnresolvedExpression> expressions, Function<ColumnReference, String> names) {
        UnaryOperator<UnresolvedExpression> binding = expression -> Syntax.replace(
                expression,
                part -> Syntax.form(part, ColumnReference.class)
                        .map(names)
                        .orElse(() -> Syntax.form(part, Lookup.class).map(Lookup::member))
                        .map(Syntax::name));
        Pipeline cube = start;
        for (UnresolvedExpression lookup :
                expressions.flatMap(TableRows::lookups).distinctBy(each -> Syntax.form(each, Lookup.class))) {
            Pipeline other = Syntax.form(lookup, Lookup.class).get().cube();
            cube = Steps.join(
                    cube,
                    Step.BinaryOperation.LEFT_ASSOCIATE,
                    other,
                    Syntax.operands(lookup).map(binding).zipWith(Steps.dimensions(other), Steps::pair));
        }
        return new Rows(cube, binding);
    }

    /** Innermost first. */
    private static List<UnresolvedExpression> lookups(UnresolvedExpression expression) {
        return Syntax.operands(expression)
                .flatMap(TableRows::lookups)
                .appendAll(Syntax.form(expression, Lookup.class).map(unused -> expression));
    }

    private String name(String root, ColumnReference column) {
        return column.table().equals(root)
                ? column.column()
                : aliases.get(column.plain()).get();
    }

    /** The far tables are joined first. Otherwise the nulls of a missing cell would match a null key in the next table. */
    private Pipeline joined(String root, List<ColumnReference> read, List<Link> required) {
        Pipeline rows = tables.table(root).rows();
        for (Link link : tables.links().filter(each -> each.from().equals(root))) {
            List<ColumnReference> beyond = read.filter(column -> tables.reaches(link.to(), column.table()));
            if (!beyond.isEmpty() || required.contains(link)) {
                Pipeline far = joined(link.to(), beyond, required);
                boolean named = far.plan().heading().memberNames().forAll(unique::contains)
                        && beyond.forAll(column -> name(root, column).equals(column.column()));
                if (!named) {
                    far = Steps.select(
                            far,
                            beyond.map(column -> Steps.as(Syntax.name(name(link.to(), column)), name(root, column))));
                }
                rows = Steps.join(
                        rows,
                        required.contains(link) ? Step.BinaryOperation.ASSOCIATE : Step.BinaryOperation.LEFT_ASSOCIATE,
                        far,
                        link.pairs());
            }
        }
        return rows;
    }
}
