package dev.orthant.sqlgen.translation;

import dev.orthant.algebra.model.Type;
import dev.orthant.algebra.plan.Attribute;
import dev.orthant.algebra.plan.Join;
import dev.orthant.algebra.plan.Match;
import dev.orthant.algebra.plan.expression.AggregateSignatures;
import dev.orthant.algebra.plan.expression.BuiltInAggregate;
import dev.orthant.algebra.plan.expression.NamedExpression;
import dev.orthant.algebra.plan.expression.TypedExpression;
import dev.orthant.algebra.value.Types;
import dev.orthant.algebra.value.Values;
import dev.orthant.sqlgen.dialect.Construct;
import dev.orthant.sqlgen.dialect.Feature;
import dev.orthant.sqlgen.tree.Expr;
import dev.orthant.sqlgen.tree.Exprs;
import dev.orthant.sqlgen.tree.Select;
import io.vavr.collection.List;
import io.vavr.collection.Map;
import io.vavr.collection.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** Joins in which null matches null and ALL matches ALL. */
final class JoinSql {
    private final StatementContext context;
    private final WithClause definitions;

    JoinSql(StatementContext context, WithClause definitions) {
        this.context = context;
        this.definitions = definitions;
    }

    SelectBuilder join(Join node, SelectBuilder left, SelectBuilder right, Set<String> wanted) {
        List<String> added = node.unjoined()
                .map(Attribute::name)
                .appendAll(node.right().heading().memberNames())
                .filter(wanted::contains);
        return switch (node.kind()) {
            case INNER -> inner(left, right, node.on(), added);
            case LEFT -> left(sides(left, right, node.on()).towardRight(), added);
            case FULL ->
                !context.has(Feature.FULL_JOIN) && isOneToOne(node)
                        ? stacked(left, right, node.on(), added)
                        : full(left, right, node.on(), added);
        };
    }

    private JoinSides sides(SelectBuilder left, SelectBuilder right, List<Match> on) {
        return new JoinSides(context, definitions, left, right, on);
    }

    /** @param added the right fields that the result has beside the left ones */
    SelectBuilder inner(SelectBuilder leftInput, SelectBuilder rightInput, List<Match> on, List<String> added) {
        JoinSides sides = sides(leftInput, rightInput, on).towardRight();
        SelectBuilder left = joinable(sides.left(), sides.on().map(Match::column));
        SelectBuilder table = joinable(sides.right(), sides.on().map(Match::dimension));
        SelectBuilder right = beside(left, table.isOneTable() ? table : definitions.named(table));
        List<Expr> conditions = conditions(left, right, sides.on());
        Select select = joined(left, conditions.isEmpty() ? "CROSS JOIN" : "JOIN", right, conditions);
        SelectBuilder result = left.then(select.where(right.select().where()), SelectBuilder.Clause.WHERE, "joined");
        for (Match match :
                on.filter(each -> !right.field(each.dimension()).value().nullable())) {
            result = result.with(
                    match.column(),
                    SqlColumn.of(left.field(match.column()).value().withNullable(false)));
        }
        return result.withFields(result.fields().merge(added.toLinkedMap(name -> name, right::field)));
    }

    private SelectBuilder joinable(SelectBuilder block, List<String> keys) {
        SelectBuilder rows = definitions.rows(
                block,
                keys.map(key -> new TypedExpression.Reference(
                        key, block.field(key).value().type())));
        return rows.select().from().isEmpty() ? definitions.named(rows) : rows;
    }

    private SelectBuilder left(JoinSides sides, List<String> added) {
        List<Match> on = sides.on();
        SelectBuilder rightInput = sides.right();
        SelectBuilder left = joinable(sides.left(), on.map(Match::column));
        boolean marked = added.exists(name -> rightInput.field(name).isAlwaysAll());
        // Only a column is null where the right side is absent. An expression might not be.
        boolean inline = !marked
                && rightInput.isOneTable()
                && added.forAll(name -> rightInput.field(name).isPlain());
        Side right = (inline ? new Side(rightInput, "") : side(rightInput, marked)).beside(left);
        List<Expr> conditions = conditions(left, right.block(), on)
                .appendAll(right.block().select().where());
        return left.then(
                        joined(left, "LEFT JOIN", right.block(), orTrue(conditions)),
                        SelectBuilder.Clause.WHERE,
                        "joined")
                .withFields(left.fields().merge(added.toLinkedMap(name -> name, right::orAbsent)));
    }

    private static boolean isOneToOne(Join node) {
        List<String> columns = node.on().map(Match::column);
        return node.unjoined().isEmpty()
                && columns.sorted()
                        .equals(node.left().heading().dimensionNames().sorted());
    }

    /**
     * A full join as the rows of both sides, grouped by position. Two left joins would read each side twice, and so
     * double the work with each join in a chain.
     */
    private SelectBuilder stacked(SelectBuilder left, SelectBuilder right, List<Match> on, List<String> added) {
        List<String> keys = on.map(Match::column);
        Map<String, SqlColumn> leftMembers = left.fields().removeAll(keys);
        Map<String, SqlColumn> rightMembers = added.toLinkedMap(name -> name, right::field);
        Function<SqlColumn, SqlColumn> absent =
                field -> SqlColumn.of(TypedSql.constant(null, field.value().type()));
        SelectBuilder both = definitions.union(
                List.of(
                        left.withFields(left.fields().merge(rightMembers.mapValues(absent))),
                        right.withFields(on.toLinkedMap(Match::column, match -> right.field(match.dimension()))
                                .merge(leftMembers.mapValues(absent))
                                .merge(rightMembers))),
                "either_side");
        List<NamedExpression> members = leftMembers
                .merge(rightMembers)
                .toList()
                .map(member -> new NamedExpression(
                        member._1(),
                        AggregateSignatures.aggregate(
                                BuiltInAggregate.MAX,
                                new TypedExpression.Reference(
                                        member._1(), member._2().value().type()))));
        return new GroupBySql(context, definitions).group(both, keys, members, false);
    }

    private SelectBuilder full(SelectBuilder leftInput, SelectBuilder rightInput, List<Match> on, List<String> added) {
        // Where only plain equalities are join keys, a full join cannot do with a test of one side's flag.
        boolean oneSided = on.exists(match -> leftInput.field(match.column()).isAlwaysAll()
                != rightInput.field(match.dimension()).isAlwaysAll());
        boolean emulated = !context.has(Feature.FULL_JOIN) || (oneSided && !context.has(Feature.NULL_SAFE_JOIN_KEYS));
        JoinSides sides = sides(leftInput, rightInput, on).bothWays();
        Side left = side(sides.left(), emulated || leftInput.fields().values().exists(SqlColumn::isAlwaysAll));
        Side right = side(sides.right(), rightInput.fields().values().exists(SqlColumn::isAlwaysAll))
                .beside(left.block());
        Map<String, SqlColumn> fields = leftInput
                .fields()
                .keySet()
                .toList()
                .toLinkedMap(
                        name -> name,
                        name -> on.find(match -> match.column().equals(name))
                                .map(match -> either(left, name, right, match.dimension()))
                                .getOrElse(() -> left.orAbsent(name)));
        fields = fields.merge(added.toLinkedMap(name -> name, right::orAbsent));
        List<Expr> conditions = orTrue(conditions(left.block(), right.block(), sides.on()));
        SelectBuilder both = new SelectBuilder(
                joined(left.block(), emulated ? "LEFT JOIN" : "FULL JOIN", right.block(), conditions),
                fields,
                SelectBuilder.Clause.WHERE,
                "joined");
        if (!emulated) {
            return definitions.named(both);
        }
        Select rightOnly =
                joined(right.block(), "LEFT JOIN", left.block(), conditions).where(List.of(Exprs.isNull(left.mark())));
        return definitions.union(List.of(both, both.then(rightOnly, both.last(), both.title())), "joined");
    }

    private static SqlColumn either(Side left, String leftName, Side right, String rightName) {
        List<SqlColumn> fields =
                List.of(left.block().field(leftName), right.block().field(rightName));
        if (fields.forAll(SqlColumn::isAlwaysAll)) {
            return fields.head();
        }
        List<TypedSql> values = fields.map(SqlColumn::value);
        List<Expr> flags = left.flag(leftName).appendAll(right.flag(rightName));
        return new SqlColumn(
                TypedSql.anyOf(
                        Exprs.call("COALESCE", values.map(TypedSql::expr)), values, values.exists(TypedSql::nullable)),
                flags.isEmpty() ? Exprs.ZERO : Exprs.call("COALESCE", flags.append(Exprs.ZERO)));
    }

    /** A table that may be absent from a row of an outer join, and the field, if any, that is 1 where it is present. */
    private record Side(SelectBuilder block, String marker) {
        Expr mark() {
            return block.field(marker).value().expr();
        }

        Side beside(SelectBuilder other) {
            return new Side(JoinSql.beside(other, block), marker);
        }

        /** Null where the side is absent; none if it is never 1. */
        List<Expr> flag(String name) {
            SqlColumn field = block.field(name);
            return field.isNeverAll() ? List.empty() : List.of(field.isAlwaysAll() ? mark() : field.flag());
        }

        SqlColumn orAbsent(String name) {
            return new SqlColumn(
                    block.field(name).value().withNullable(true),
                    flag(name)
                            .map(flag -> Exprs.call("COALESCE", flag, Exprs.ZERO))
                            .getOrElse(Exprs.ZERO));
        }
    }

    private Side side(SelectBuilder block, boolean marked) {
        String marker = block.freshName("present");
        return new Side(
                definitions.named(marked ? block.with(marker, SqlColumn.of(TypedSql.small(Exprs.ONE))) : block),
                marker);
    }

    /** The one table of a block, under an alias that the other block does not use. */
    private static SelectBuilder beside(SelectBuilder other, SelectBuilder table) {
        Select.From from = table.select().from().single();
        String alias = new Aliases(other.select().from().map(Select.From::alias)).fresh(from.alias());
        UnaryOperator<Expr> moved = expr -> Exprs.requalify(expr, alias);
        return new SelectBuilder(
                Select.from(from.path(), alias).where(table.select().where().map(moved)),
                table.fields().mapValues(field -> field.map(moved)),
                table.last(),
                table.title());
    }

    private static Select joined(SelectBuilder left, String kind, SelectBuilder right, List<Expr> conditions) {
        Select.From table = right.select().from().single();
        return left.select().join(new Select.From(kind, table.path(), table.alias(), conditions));
    }

    private static List<Expr> orTrue(List<Expr> conditions) {
        return conditions.isEmpty() ? List.of(Exprs.equal(Exprs.ONE, Exprs.ONE)) : conditions;
    }

    private List<Expr> conditions(SelectBuilder left, SelectBuilder right, List<Match> on) {
        List<Expr> all = on.flatMap(match -> same(left.field(match.column()), right.field(match.dimension())));
        List<Expr> never = List.of(Exprs.equal(Exprs.ONE, Exprs.ZERO));
        return all.containsAll(never) ? never : all.distinct();
    }

    private List<Expr> same(SqlColumn left, SqlColumn right) {
        if (left.isAlwaysAll() || right.isAlwaysAll()) {
            SqlColumn other = left.isAlwaysAll() ? right : left;
            return other.isAlwaysAll()
                    ? List.empty()
                    : List.of(
                            other.isNeverAll()
                                    ? Exprs.equal(Exprs.ONE, Exprs.ZERO)
                                    : Exprs.equal(other.flag(), Exprs.ONE));
        }
        Type common = Types.common(left.value().type(), right.value().type()).orElseThrow();
        List<TypedSql> values = ComparisonSql.comparable(
                context,
                List.of(left.value(), right.value())
                        .map(value ->
                                common.kind() == Type.Kind.DECIMAL ? value : new CastSql(context).cast(value, common)));
        Expr first = values.head().expr();
        Expr second = values.last().expr();
        // A side without null has no ALL either, so plain equality is exact.
        if (!values.forAll(TypedSql::nullable)) {
            return List.of(Exprs.equal(first, second));
        }
        List<Expr> flags = left.isNeverAll() && right.isNeverAll()
                ? List.empty()
                : List.of(
                        left.isNeverAll()
                                ? Exprs.not(Exprs.equal(right.flag(), Exprs.ONE))
                                : Exprs.equal(left.flag(), right.flag()));
        if (context.has(Feature.NULL_SAFE_JOIN_KEYS)) {
            return flags.prepend(context.spell(Construct.SAME, first, second));
        }
        Expr standIn = new Expr.Word(context.dialect.literal(standIn(common)));
        return flags.prependAll(List.of(
                Exprs.equal(Exprs.call("COALESCE", first, standIn), Exprs.call("COALESCE", second, standIn)),
                Exprs.equal(Exprs.isNull(first), Exprs.isNull(second))));
    }

    /** Any value of the type will do, since a second test tells it from null. */
    private static Object standIn(Type type) {
        return switch (type.kind()) {
            case TEXT -> "";
            case BOOLEAN, DATE, TIMESTAMP -> Values.fromLong(0, type);
            default -> Long.valueOf(0);
        };
    }
}
